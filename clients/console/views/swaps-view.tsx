import { MAX_SIZE } from "../../../venue/reference/decimal.ts";
import { grouped, millions } from "../model/format.ts";
import { Action, Panel, Status, Table, type View } from "./parts.tsx";
import { usePolling, useWorkspace } from "./workspace-context.ts";

const POLL_MS = 10_000;

const TONES = {
  submitted: "warn",
  confirmed: "warn",
  queued: "warn",
  cleared: "good",
  rejected: "bad",
  matured: "idle",
  terminated: "idle",
  transferred: "idle",
} as const;

export function SwapsView(): View {
  usePolling("swaps.query", POLL_MS);
  return (
    <main class="swaps">
      <div class="column">
        <SwapList />
        <Statements />
        <Margins />
      </div>
      <div class="column">
        <Curves currency="PLN" />
        <Curves currency="EUR" />
      </div>
    </main>
  );
}

function SwapList(): View {
  const { source, prepare } = useWorkspace();
  const rows = [...source.cache.swaps.rows]
    .reverse()
    .map(
      ([
        key,
        { swap, account, counterparty, product, index, side, notional, rate, start, end, value, status, message },
      ]) => ({
        key,
        cells: [
          swap,
          account,
          counterparty,
          <b>
            {product.toUpperCase()} {index}
          </b>,
          `${side} ${rate ?? ""}`,
          millions(notional),
          start,
          end,
          value && grouped(value),
          <span title={message}>
            <Status tone={TONES[status]}>{status}</Status>
          </span>,
        ],
      }),
    );
  const note = source.role !== "operator" && <Action run={() => prepare({ form: "swap.submit" })}>Send a swap…</Action>;
  return (
    <Panel title="Swaps" note={note} grow={3}>
      <Table
        headings={[
          "No.",
          "<Account",
          "<With",
          "<Product",
          "<Rate",
          "Notional, m",
          "<Start",
          "<End",
          "Value",
          "<Status",
        ]}
        rows={rows}
        empty="No swaps yet."
      />
    </Panel>
  );
}

function Statements(): View {
  const rows = [...useWorkspace().source.cache.swaps.statements].map(([key, one]) => ({
    key,
    cells: [
      key,
      one.payOn,
      ...[one.variationMargin, one.interest, one.coupons, one.fees, one.adjustments, one.margin, one.fund].map(grouped),
      <b>{grouped(one.due)}</b>,
    ],
  }));
  return (
    <Panel title="The day's statement" note="The member pays a positive amount" grow={2}>
      <Table
        headings={[
          "<Account",
          "<Paid on",
          "Variation",
          "Interest",
          "Coupons",
          "Fees",
          "Adjustments",
          "Margin",
          "Fund",
          "Due",
        ]}
        rows={rows}
        empty="The first comes at the close of a day with swaps."
      />
    </Panel>
  );
}

function Margins(): View {
  const accounts = [...useWorkspace().source.cache.swaps.margins.values()].flatMap((margin) => margin.accounts);
  const rows = accounts
    .filter(({ required }) => Number(required) > 0)
    .map(({ account, initialMargin, liquidity, required, collateral, limit = "" }) => ({
      key: account,
      cells: [
        account,
        ...[initialMargin, liquidity, required].map(grouped),
        Number(collateral) >= MAX_SIZE ? "ample" : grouped(collateral),
        grouped(limit),
      ],
    }));
  return (
    <Panel title="Margin" note="In PLN" grow={2}>
      <Table
        headings={["<Account", "Initial", "Liquidity", "Required", "Collateral", "Limit"]}
        rows={rows}
        empty="None is required."
      />
    </Panel>
  );
}

function Curves({ currency }: { currency: string }): View {
  const { curves: all = [], stale } = useWorkspace().source.cache.swaps.curves.get(currency) ?? {};
  const curves = all.filter(({ curve }) => curve !== "discount");
  const points = curves.flatMap((curve) => curve.points).sort((a, b) => a.date.localeCompare(b.date));
  const rows = [...new Set(points.map(({ tenor }) => tenor))].map((tenor) => ({
    key: tenor,
    cells: [
      tenor,
      ...curves
        .map((curve) => curve.points.find((point) => point.tenor === tenor))
        .map((point) => point && Number(point.quote).toFixed(4)),
    ],
  }));
  const note = [
    curves.some(({ invented }) => invented) && "* invented from the bonds' yields",
    stale && `as of ${stale}`,
  ]
    .filter(Boolean)
    .join(", ");
  return (
    <Panel title={`${currency} curves, %`} note={note} grow={1}>
      <Table
        headings={["<Tenor", ...curves.map(({ curve, invented }) => curve + (invented ? "*" : ""))]}
        rows={rows}
        empty="None has been stated."
      />
    </Panel>
  );
}
