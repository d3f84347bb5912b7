import { grouped, millions, stampOf } from "../model/format.ts";
import { Panel, Status, Table, type View } from "./parts.tsx";
import { useWorkspace } from "./workspace-context.ts";

const KINDS = { coupon: "Coupon", redemption: "Redemption", increase: "Rise in value" };

const STEPS = {
  "action.announced": ["idle", "announced"],
  "action.entitled": ["warn", "advised"],
  "action.confirmed": ["good", "done"],
  "action.cancelled": ["bad", "cancelled"],
} as const;

const OUTCOMES = {
  MACH: ["good", "matched"],
  NPAR: ["warn", "not paired"],
  ERCD: ["idle", "excluded"],
  ERR1: ["bad", "ERR1"],
  ERR2: ["warn", "ERR2"],
} as const;

export function BackOfficeView(): View {
  return (
    <main class="office">
      <div class="column">
        <Actions />
        <Rejections />
      </div>
      <div class="column">
        <Breaks />
        <Reconciled />
      </div>
    </main>
  );
}

function Actions(): View {
  const { actions } = useWorkspace().source.cache.backOffice;
  const isOver = (type: string): number => Number(type === "action.confirmed" || type === "action.cancelled");
  const rows = [...actions]
    .sort(
      ([, a], [, b]) =>
        isOver(a.type) - isOver(b.type) || (isOver(a.type) ? -1 : 1) * a.paymentDate.localeCompare(b.paymentDate),
    )
    .map(([key, event]) => ({
      key,
      cells: [
        event.participant,
        <b>{event.instrument}</b>,
        KINDS[event.kind],
        event.recordDate,
        event.paymentDate,
        "size" in event && millions(event.size),
        "amount" in event && event.amount !== undefined
          ? `${grouped(event.amount)} ${event.currency}`
          : event.newValue && `to ${grouped(event.newValue)}`,
        <Status tone={STEPS[event.type][0]}>{STEPS[event.type][1]}</Status>,
      ],
    }));
  return (
    <Panel title="Corporate actions" note="Coming ones first" grow={1}>
      <Table
        headings={["<Holder", "<Security", "<Kind", "<Record date", "<Payment", "Held, m", "Amount", "<Status"]}
        rows={rows}
        empty="None has been announced."
      />
    </Panel>
  );
}

function Rejections(): View {
  const { rejections } = useWorkspace().source.cache.backOffice;
  const rows = rejections.toReversed().flatMap(({ time, participant, uti, action, errors = [] }, index) =>
    errors.map(({ field, message }, at) => ({
      key: `${index} ${at}`,
      cells: [
        stampOf(time),
        participant,
        <div class="wrap">{uti}</div>,
        action,
        <b>{field}</b>,
        <div class="wrap">{message}</div>,
      ],
    })),
  );
  return (
    <Panel title="Rejected reports" grow={1}>
      <Table
        headings={["<Time", "<Sender", "<UTI", "<Action", "<Field", "<Why"]}
        rows={rows}
        empty="The trade repository has rejected none."
      />
    </Panel>
  );
}

function Breaks(): View {
  const { breaks } = useWorkspace().source.cache.backOffice;
  const rows = [...breaks].reverse().flatMap(([key, { participant, uti, differences }]) =>
    differences.map(({ reason, field, category, own = "not given", other = "not given" }) => ({
      key: `${key} ${reason}`,
      cells: [
        participant,
        <div class="wrap">{uti}</div>,
        <b>{field}</b>,
        <div class="wrap">{own}</div>,
        <div class="wrap">{other}</div>,
        <Status tone={category === 1 ? "bad" : "warn"}>
          {reason}, category {category}
        </Status>,
      ],
    })),
  );
  return (
    <Panel title="Breaks" grow={1}>
      <Table
        headings={["<Side", "<UTI", "<Field", "<Its value", "<The other side's", "<Reason"]}
        rows={rows}
        empty="No two sides differ."
      />
    </Panel>
  );
}

function Reconciled(): View {
  const { reconciled } = useWorkspace().source.cache.backOffice;
  const rows = [...reconciled].reverse().map(([key, { time, participant, uti, status, reasons }]) => ({
    key,
    cells: [
      time.slice(0, 10),
      participant,
      uti,
      <Status tone={OUTCOMES[status][0]}>
        {OUTCOMES[status][1]} {status === "ERCD" && reasons.join(", ")}
      </Status>,
    ],
  }));
  return (
    <Panel title="Other reconciled reports" grow={1}>
      <Table
        headings={["<Date", "<Side", "<UTI", "<Result"]}
        rows={rows}
        empty="Reports are reconciled from the second business day after the trade."
      />
    </Panel>
  );
}
