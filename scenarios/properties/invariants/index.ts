import type { Invariant } from "../invariant.ts";
import { model } from "../model/index.ts";
import { amounts, fees, publishedFigures } from "../money/index.ts";
import { auctions } from "../post-trade/auctions.ts";
import { facility } from "../post-trade/facility.ts";
import { clearing, repository, settlement } from "../post-trade/index.ts";
import { swaps } from "../post-trade/swaps/index.ts";
import { controlsKept, neverCrossed, noTradeWhenStopped, priceTimePriority, sizeConserved } from "./books.ts";
import { rejectionChangesNothing, restartIsDisconnect } from "./differential.ts";
import { ledgersBalance } from "./ledgers.ts";
import { mirrorEqualsBook, noGaps, nothingLeaks } from "./streams.ts";

/** The reference model comes last, since the others say more exactly what is wrong. */
export const invariants: readonly Invariant[] = [
  ...[rejectionChangesNothing, restartIsDisconnect, neverCrossed, priceTimePriority, sizeConserved, noTradeWhenStopped],
  ...[amounts, fees, publishedFigures],
  ...[
    controlsKept,
    nothingLeaks,
    noGaps,
    mirrorEqualsBook,
    ledgersBalance,
    clearing,
    settlement,
    swaps,
    repository,
    auctions,
    facility,
    model,
  ],
];
