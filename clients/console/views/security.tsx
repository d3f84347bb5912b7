import { useState } from "preact/hooks";
import { formatSize } from "../../../venue/reference/decimal.ts";
import { millions, momentOf } from "../model/format.ts";
import { Panel, Table, type View } from "./parts.tsx";
import { useWorkspace } from "./workspace-context.ts";

const LEVELS = 5;
const TRADES_SHOWN = 50;

/** A price is a button that fills in an order to take it. */
export function Depth(): View {
  const { source, live, security, prepare } = useWorkspace();
  const [segment, setSegment] = useState(source.role === "institutional" ? ("institutional" as const) : undefined);
  const { bids, asks } = source.books.book(security, segment);
  const terms = source.cache.terms.get(security);
  const priceOf = (level: (typeof bids)[number] | undefined, side: "buy" | "sell"): View => {
    const kind = side === "sell" ? "bid" : "ask";
    if (level === undefined || live === undefined || live.role === "operator")
      return <b class={kind}>{level?.price ?? "\u00a0"}</b>;
    const take = (): void =>
      prepare({ form: "order", values: { side, price: level.price, size: formatSize(level.size), segment } });
    return (
      <button class={`link ${kind}`} aria-label={`${side} at ${level.price}`} onClick={take}>
        {level.price}
      </button>
    );
  };
  const rows = Array.from({ length: LEVELS }, (_, key) => ({
    key,
    cells: [
      millions(bids[key]?.size),
      priceOf(bids[key], "sell"),
      priceOf(asks[key], "buy"),
      millions(asks[key]?.size),
    ],
  }));
  const toggle = (
    <label>
      <input
        type="checkbox"
        checked={segment !== undefined}
        onChange={() => setSegment(segment ? undefined : "institutional")}
      />{" "}
      institutional
    </label>
  );
  return (
    <Panel title={`${security} depth`} note={toggle}>
      <Table headings={["Size", "Bid", "Ask", "Size"]} rows={rows} empty="" />
      {terms && (
        <p class="soft small">
          {terms.isin} · group {terms.group} · close {terms.previousClose}
          <br />
          Settles {terms.settles} · accrued {terms.accrued}
        </p>
      )}
    </Panel>
  );
}

export function Trades(): View {
  const { source, security } = useWorkspace();
  const rows = source.cache
    .tapeOf(security)
    .trades.slice(0, TRADES_SHOWN)
    .map((trade) => ({
      key: trade.trade,
      cells: [
        momentOf(trade.time, source),
        trade.book === "cash" ? trade.aggressor : trade.book.slice(0, 4),
        trade.price,
        millions(trade.size),
      ],
    }));
  return (
    <Panel title={`${security} trades`} grow={1}>
      <Table headings={["<Time", "<Taker", "Price", "Size"]} rows={rows} empty="None yet." />
    </Panel>
  );
}
