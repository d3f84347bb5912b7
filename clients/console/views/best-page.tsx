import { formatPrice } from "../../../venue/reference/decimal.ts";
import type { Instrument } from "../../../venue/reference/instrument.ts";
import { formatDay } from "../../../venue/reference/time.ts";
import { clockOf, millions } from "../model/format.ts";
import type { Source } from "../model/source.ts";
import { Panel, Status, Table, type View } from "./parts.tsx";
import { useWorkspace } from "./workspace-context.ts";

const HEADINGS = [
  "<Security",
  "Coupon",
  "Maturity",
  "Size",
  "Yield",
  "Bid",
  "Ask",
  "Yield",
  "Size",
  "Last",
  "Change",
  "<Status",
];
/** Beside a ticket there is room only for these. */
const BRIEF = new Set([0, 5, 6, 11]);

export function BestPage({ isBrief = false }: { isBrief?: boolean }): View {
  const { source, security, choose } = useWorkspace();
  const { cache, books } = source;
  const shown = <Cell,>(cells: readonly Cell[]): Cell[] => cells.filter((_, index) => !isBrief || BRIEF.has(index));
  const rows = cache.instruments.map((instrument) => {
    const { code, benchmark, maturity } = instrument;
    const {
      bids: [bid],
      asks: [ask],
    } = books.book(code);
    const last = books.lastTrade(code)?.price;
    const yieldAt = (price?: string): View => <span class="soft">{isBrief ? "" : cache.yieldAt(code, price)}</span>;
    const cells = [
      <>
        <b>{code}</b>
        {benchmark && <abbr title="Benchmark"> ★</abbr>}
      </>,
      <span class="soft">{couponOf(instrument)}</span>,
      <span class="soft">{formatDay(maturity)}</span>,
      millions(bid?.size),
      yieldAt(bid?.price),
      <b class="bid">{bid?.price}</b>,
      <b class="ask">{ask?.price}</b>,
      yieldAt(ask?.price),
      millions(ask?.size),
      last,
      <Change from={cache.terms.get(code)?.previousClose} to={last} />,
      statusOf(code, source),
    ];
    return { key: code, cells: shown(cells), isChosen: code === security, choose: () => choose(code) };
  });
  return (
    <Panel
      title="Best Page"
      note={isBrief ? "★ benchmark" : "Sizes in millions, yields in percent. ★ benchmark"}
      grow={5}
    >
      <Table headings={shown(HEADINGS)} rows={rows} empty="The market has no securities." />
    </Panel>
  );
}

function couponOf({ kind, coupon = 0, currency }: Instrument): string {
  const text = {
    fixed: formatPrice(coupon),
    indexed: `CPI ${formatPrice(coupon)}`,
    floating: "FRN",
    zero: "zero",
    bill: "bill",
  }[kind];
  return currency === "EUR" ? `${currency} ${text}` : text;
}

function Change({ from, to }: { from: string | undefined; to: string | undefined }): View {
  const change = Number(to) - Number(from);
  if (Number.isNaN(change)) return null;
  return (
    <span class={change > 0 ? "good" : change < 0 ? "bad" : "soft"}>
      {change > 0 ? "▲ " : change < 0 ? "▼ " : ""}
      {Math.abs(change).toFixed(Math.max(2, to?.split(".")[1]?.length ?? 0))}
    </span>
  );
}

function statusOf(code: string, { books, cache }: Source): View {
  const halt = books.isHalted(code)
    ? books.state.halts.find(({ instrument, market }) => instrument === code && market === "cash")
    : undefined;
  if (halt?.cause === "suspension") return <Status tone="bad">suspended</Status>;
  if (halt !== undefined)
    return <Status tone="warn">halted{halt.until && ` to ${clockOf(halt.until).slice(0, 5)}`}</Status>;
  const status = cache.terms.get(code)?.status;
  if (status === "closed-period") return <span class="soft">closed period</span>;
  return <span class="soft">{status === "ended" || status === "unissued" ? status : books.phase("cash")}</span>;
}
