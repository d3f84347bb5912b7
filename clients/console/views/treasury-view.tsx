import { grouped, stampOf } from "../model/format.ts";
import { Action, Panel, type Row, Status, Table, type View } from "./parts.tsx";
import { useWorkspace } from "./workspace-context.ts";

type Tone = Parameters<typeof Status>[0]["tone"];

const TONES: Readonly<Record<string, Tone>> = {
  ...{ allotted: "good", settled: "good", opened: "good", repaid: "good", late: "warn", queued: "warn" },
  ...{ lapsed: "bad", rejected: "bad", unpaid: "bad" },
};

export function TreasuryView(): View {
  const { facility, buyIn, tax } = useWorkspace().source.cache.market.settings;
  return (
    <main class="treasury">
      <div class="column">
        <Auctions />
        <Bids />
        {facility.enabled && <Repos />}
        {buyIn.byNotice && <BuyIns />}
        {tax.bearer !== "none" && <Taxes />}
      </div>
    </main>
  );
}

/** Latest first. */
function rowsOf<Event>(events: ReadonlyMap<string, Event>, cellsOf: (event: Event) => Row["cells"]): Row[] {
  return [...events].reverse().map(([key, event]) => ({ key, cells: cellsOf(event) }));
}

function statusOf({ status }: { status: string }): View {
  return <Status tone={TONES[status] ?? "idle"}>{status}</Status>;
}

function nominal(size: number | undefined): string | undefined {
  return size === undefined ? undefined : grouped(`${size}.00`).slice(0, -3);
}

function Auctions(): View {
  const { source, prepare, live } = useWorkspace();
  const rows = rowsOf(source.cache.treasury.auctions, (event) => [
    ...[event.issue, <b>{event.instrument}</b>, event.maturity, stampOf(event.closes), event.settles],
    ...[nominal(event.offered), nominal(event.bid), nominal(event.allotted), event.yield, event.coupon, event.price],
    <>
      {statusOf(event)} {event.reason}
      {event.status === "announced" && live?.role !== "operator" && (
        <Action run={() => prepare({ form: "issue.bid", values: { issue: String(event.issue) } })}>Bid</Action>
      )}
    </>,
  ]);
  return (
    <Panel title="Auctions" grow={1}>
      <Table
        headings={[
          "No.",
          "<Security",
          "<Maturity",
          "<Closes",
          "<Settles",
          "Offered",
          "Bid",
          "Allotted",
          "Cut-off",
          "Coupon",
          "Price",
          "<Status",
        ]}
        rows={rows}
        empty="The operator announces one with issue.announce."
      />
    </Panel>
  );
}

function Bids(): View {
  const rows = rowsOf(useWorkspace().source.cache.treasury.bids, (event) => [
    ...[event.participant, event.issue, event.bid, <b>{event.instrument}</b>, nominal(event.size)],
    ...[
      event.yield ?? "non-competitive",
      nominal(event.allotted),
      event.amount && grouped(event.amount),
      statusOf(event),
    ],
  ]);
  return (
    <Panel title="Bids" grow={1}>
      <Table
        headings={["<Bidder", "Auction", "Bid", "<Security", "Size", "Yield", "Allotted", "Amount", "<Status"]}
        rows={rows}
        empty="None has been made."
      />
    </Panel>
  );
}

function Repos(): View {
  const rows = rowsOf(useWorkspace().source.cache.treasury.repos, (event) => [
    ...[event.participant, event.reference, <b>{event.instrument}</b>, nominal(event.size), event.price],
    ...[event.amount && grouped(event.amount), event.end, event.endAmount && grouped(event.endAmount), statusOf(event)],
    <div class="wrap">
      {event.code} {event.message}
    </div>,
  ]);
  return (
    <Panel title="Standing facility" grow={1}>
      <Table
        headings={[
          "<Borrower",
          "<Reference",
          "<Security",
          "Size",
          "Price",
          "First leg",
          "<End",
          "Second leg",
          "<Status",
          "<Why",
        ]}
        rows={rows}
        empty="Borrow overnight with facility.request."
      />
    </Panel>
  );
}

function BuyIns(): View {
  const rows = rowsOf(useWorkspace().source.cache.treasury.buyIns, (event) => [
    ...[event.trade, event.late, event.injured, <b>{event.instrument}</b>, nominal(event.size), grouped(event.amount)],
    event.type === "buy-in.executed" ? (
      <Status tone="good">bought in, for {event.settles}</Status>
    ) : (
      <Status tone="warn">
        {event.kind} for {event.date}
        {event.requested && ", requested"}
      </Status>
    ),
  ]);
  return (
    <Panel title="Buy-ins" grow={1}>
      <Table
        headings={["Trade", "<Seller", "<Buyer", "<Security", "Size", "Amount", "<Last word"]}
        rows={rows}
        empty="No notice has been given."
      />
    </Panel>
  );
}

function Taxes(): View {
  const rows = rowsOf(useWorkspace().source.cache.treasury.taxes, (event) => [
    ...[event.participant, <b>{event.instrument}</b>, event.recordDate, event.bearer],
    ...[event.ownTax, event.carriedTax, event.adjustment, event.amount].map(grouped),
  ]);
  return (
    <Panel title="Tax on coupons" grow={1}>
      <Table
        headings={["<Holder", "<Security", "<Record date", "<Borne by", "Own", "Carried", "Adjustment", "Amount"]}
        rows={rows}
        empty="No coupon has been taxed."
      />
    </Panel>
  );
}
