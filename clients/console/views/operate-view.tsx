import { useState } from "preact/hooks";
import type { VenueEvent } from "../../../venue/protocol/events.ts";
import { OPERATOR } from "../../../venue/reference/participant.ts";
import { dayOfTime, formatDay, formatTimeOfDay, HOUR_MS, MINUTE_MS } from "../../../venue/reference/time.ts";
import { particulars, stampOf, timeIn } from "../model/format.ts";
import { BestPage } from "./best-page.tsx";
import { Certification } from "./certification.tsx";
import { Action, Panel, Status, Table, type View } from "./parts.tsx";
import { Ticket } from "./ticket.tsx";
import { type Draft, useWorkspace } from "./workspace-context.ts";

const SPEEDS = [0, 1, 10, 60, 100, 600];
const NOTICES_SHOWN = 100;
const SHORTCUTS: Readonly<Record<string, Draft>> = {
  Halt: { form: "trading.halt" },
  Resume: { form: "trading.resume" },
  Suspend: { form: "instrument.suspend" },
  Recalibrate: { form: "controls.set" },
  Disruption: { form: "disruption.set" },
  "Cancel trade": { form: "trade.cancel" },
};

export function OperateView(): View {
  const { source, live, logInAs } = useWorkspace();
  if (source.role !== "operator") {
    return (
      <main class="notice">
        <p>
          Only the operator can do this. <button onClick={() => logInAs(OPERATOR)}>Log in as {OPERATOR}</button>
        </p>
      </main>
    );
  }
  const alerts = source.cache.alerts.map((alert, key) => ({
    key,
    cells: [
      stampOf(alert.time),
      <Status tone="warn">{alert.type}</Status>,
      <span class="wrap">{describe(alert)}</span>,
    ],
  }));
  return (
    <main class="trade">
      <div class="column">
        <BestPage isBrief />
      </div>
      <div class="column">
        {live ? (
          <>
            <Clock />
            <Ticket shortcuts={SHORTCUTS} />
          </>
        ) : (
          <Panel title="Ticket" grow={1}>
            <p class="empty">A journal can only be watched.</p>
          </Panel>
        )}
      </div>
      <div class="column">
        <Certification />
        <InForce />
        <Panel title="Alerts" note="Surveillance, margin calls, defaults and referrals" grow={1}>
          <Table headings={["<Time", "<Kind", "<"]} rows={alerts} empty="None." />
        </Panel>
        {live && <Connections />}
      </div>
    </main>
  );
}

export function Speeds({ speed, set }: { speed: number | undefined; set: (speed: number) => void }): View {
  return (
    <>
      {SPEEDS.map((one) => (
        <button aria-pressed={one === speed} disabled={speed === undefined} onClick={() => set(one)}>
          {one === 0 ? "Pause" : `${one}×`}
        </button>
      ))}
    </>
  );
}

function Clock(): View {
  const { source, send } = useWorkspace();
  const { conventions, market } = source.cache;
  const [typed, setTyped] = useState("");
  const jump = (to: string): void => send({ type: "clock.advance", to });
  const nextOpen = (): string =>
    `${formatDay(conventions.calendars.trading.add(dayOfTime(timeIn(source)), 1))} ${formatTimeOfDay(market.settings.cash.open)}`;
  const submit = (event: Event): void => {
    event.preventDefault();
    jump(typed.trim());
  };
  return (
    <Panel title="Clock" note={source.speed === undefined && "In lockstep, the bots set its speed"}>
      <div class="buttons">
        <Speeds speed={source.speed} set={(speed) => send({ type: "clock.speed", speed })} />
      </div>
      <div class="buttons">
        <Action run={() => jump(timeIn(source, source.now + 15 * MINUTE_MS))}>+15 min</Action>
        <Action run={() => jump(timeIn(source, source.now + HOUR_MS))}>+1 hour</Action>
        <Action run={() => jump(nextOpen())}>Next day</Action>
      </div>
      <form class="buttons" onSubmit={submit}>
        <input
          aria-label="Jump to"
          placeholder="14:30, or 2026-02-12 10:30"
          value={typed}
          onInput={({ currentTarget }) => setTyped(currentTarget.value)}
        />
        <button>Jump</button>
      </form>
    </Panel>
  );
}

function InForce(): View {
  const { source, send } = useWorkspace();
  const { halts, notices } = source.books.state;
  const limited = [...source.cache.statuses.values()].filter(
    ({ suspended, barred, perSecond }) => suspended || barred.length > 0 || perSecond !== undefined,
  );
  const endOf = (event: VenueEvent): View => {
    if (event.type === "disruption")
      return <Action run={() => send({ type: "disruption.set", active: false })}>End</Action>;
    if (event.type !== "halted") return null;
    const { instrument, market, cause } = event;
    return (
      <Action
        run={() =>
          send(
            cause === "suspension"
              ? { type: "instrument.resume", instrument }
              : { type: "trading.resume", instrument, market },
          )
        }
      >
        Resume
      </Action>
    );
  };
  const rows = [...notices, ...limited, ...halts].slice(0, NOTICES_SHOWN).map((event, key) => ({
    key,
    cells: [stampOf(event.time), <b>{event.type}</b>, <span class="wrap">{describe(event)}</span>, endOf(event)],
  }));
  return (
    <Panel title="In force" note="Halts, suspensions, limits and notices" grow={1}>
      <Table headings={["<Since", "<What", "<", "<"]} rows={rows} empty="Nothing out of the ordinary." />
    </Panel>
  );
}

function describe(event: VenueEvent): string {
  if (event.type === "halted") {
    const { instrument, market, cause, until } = event;
    return `${instrument} in the ${market} market (${cause})${until === undefined ? "" : `, until ${stampOf(until)}`}`;
  }
  if (event.type !== "alert") return particulars(event, "stream", "marketSeq", "terms");
  const { participant, instrument, from, to, trade, kind, rule } = event;
  return `${participant} moved ${instrument} from ${from} to ${to}, and took the other side in trade ${trade} with its offer ${kind} (${rule})`;
}

function Connections(): View {
  const { source, live, prepare } = useWorkspace();
  const { participants } = source.cache.market;
  const connected = [...(live?.heartbeat?.connected ?? []), ...(live?.heartbeat?.services ?? [])];
  const codes = new Set([...participants.map(({ code }) => code), ...connected]);
  const rows = [...codes].map((code) => {
    const count = connected.filter((one) => one === code).length;
    const known = participants.find((one) => one.code === code);
    const status = source.cache.statuses.get(code);
    const [form, label] = status?.suspended
      ? ["participant.resume", "Reinstate…"]
      : ["participant.suspend", "Suspend…"];
    return {
      key: code,
      cells: [
        <b>{code}</b>,
        <span class="wrap">{known?.name}</span>,
        status?.role ?? known?.role,
        count > 0 ? (
          <Status tone="good">connected{count > 1 && ` × ${count}`}</Status>
        ) : (
          <Status tone="idle">away</Status>
        ),
        known && <Action run={() => prepare({ form, values: { participant: code } })}>{label}</Action>,
      ],
    };
  });
  return (
    <Panel title="Who is connected" grow={2}>
      <Table headings={["<Code", "<Name", "<Role", "<", "<"]} rows={rows} empty="" />
    </Panel>
  );
}
