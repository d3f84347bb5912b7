import { useState } from "preact/hooks";
import type { VenueEvent } from "../../../venue/protocol/events.ts";
import { formatSize, MAX_SIZE } from "../../../venue/reference/decimal.ts";
import { grouped, particulars, stampOf } from "../model/format.ts";
import { MAX_HISTORIES, type TradeHistory } from "../model/trade-histories.ts";
import { Blotter, Stage } from "./blotters.tsx";
import { Action, Bar, Panel, Status, Table, type View } from "./parts.tsx";
import { usePolling, useWorkspace } from "./workspace-context.ts";

const MARGIN_POLL_MS = 5000;

export function PostTradeView(): View {
  const { source, followed, follow } = useWorkspace();
  const [stage, setStage] = useState("");
  const { histories } = source.cache;
  const all = histories.latestFirst;
  const history = histories.find(followed);
  const stages = [...new Set([stage, ...all.map((one) => one.stage)])].filter(Boolean).sort();
  return (
    <main class="after">
      <div class="column">
        <div class="buttons">
          <label>
            Follow trade{" "}
            <input
              type="number"
              min={1}
              value={followed}
              onInput={({ currentTarget }) => follow(currentTarget.valueAsNumber)}
            />
          </label>
          <label>
            Stage{" "}
            <select value={stage} onChange={({ currentTarget }) => setStage(currentTarget.value)}>
              <option value="">any</option>
              {stages.map((one) => (
                <option key={one}>{one}</option>
              ))}
            </select>
          </label>
        </div>
        <Blotter
          title="Trades"
          histories={all.filter((one) => stage === "" || one.stage === stage)}
          empty="No trades yet."
          grow={3}
        />
        <Blotter
          title="Fails"
          histories={all.filter((one) => one.stage === "failing")}
          empty="Nothing is failing."
          grow={1}
        />
        {source.role !== "custodian" && <Margins />}
      </div>
      <div class="column">
        {history ? (
          <Life key={followed} history={history} />
        ) : (
          <Panel title="From match to settlement" grow={1}>
            <p class="empty">
              {followed
                ? `Trade ${followed} is not among the ${MAX_HISTORIES} latest that this page has heard of.`
                : "Choose a trade."}
            </p>
          </Panel>
        )}
      </div>
    </main>
  );
}

function Life({ history: { trade, events, stage } }: { history: TradeHistory }): View {
  const { source, prepare } = useWorkspace();
  const form = source.role === "operator" ? "trade.cancel" : "cancel.request";
  const note = (
    <>
      <Stage stage={stage} />{" "}
      <Action run={() => prepare({ form, values: { trade: String(trade.trade) } })}>Cancel…</Action>
    </>
  );
  const rows = events.map((event, key) => ({
    key,
    cells: [
      stampOf(event.time),
      <b>{event.type === "message" ? event.format : event.type}</b>,
      <div class="wrap">{tell(event)}</div>,
    ],
  }));
  return (
    <Panel title={`Trade ${trade.trade}`} note={note} grow={1}>
      <Table headings={["<Time", "<Event", "<"]} rows={rows} empty="" />
    </Panel>
  );
}

function tell(event: VenueEvent): View | string {
  switch (event.type) {
    case "trade": {
      const {
        seller = "",
        buyer = "",
        size,
        instrument,
        price,
        amount,
        currency,
        settles,
        end,
        rate = "",
        endAmount = "",
      } = event;
      const back = end === undefined ? "" : `, and back at ${rate} % on ${end} for ${grouped(endAmount)}`;
      return `${seller} sells ${formatSize(size)} ${instrument} to ${buyer} at ${price}, for ${currency} ${grouped(amount)} on ${settles}${back}`;
    }
    case "fee":
      return `${event.participant} pays ${event.currency} ${grouped(event.amount)}`;
    case "cleared":
      return event.novated
        ? "Novated: the clearing house stands between the sides"
        : "Not novated: the sides settle with each other";
    case "instruction":
      return `${event.instruction}: ${event.deliverer} delivers to ${event.receiver} at ${event.place} on ${event.settles}`;
    case "settled":
      return `${event.participant}'s side of the ${event.leg} leg${event.net === undefined ? "" : `, netted in ${event.net}`}`;
    case "settlement.failed":
      return `${event.participant} is short of ${event.reason}`;
    case "message":
      return (
        <details>
          <summary>To {event.participant}</summary>
          <pre>{event.text}</pre>
        </details>
      );
    default:
      return particulars(event, "trade");
  }
}

function Margins(): View {
  const { source, live } = useWorkspace();
  usePolling("margin.query", MARGIN_POLL_MS);
  const rows = [...source.cache.margins.values()].map(({ participant, required, limit, status, time }) => ({
    key: participant,
    cells: [
      <b>{participant}</b>,
      grouped(required),
      Number(limit) >= MAX_SIZE ? "ample" : grouped(limit),
      <Bar label={`${participant}'s use of its limit`} value={Number(required)} of={Number(limit)} />,
      Number(limit) > 0 && `${((100 * Number(required)) / Number(limit)).toFixed(1)} %`,
      <Status tone={({ ok: "good", warning: "warn", breach: "bad" } as const)[status]}>{status}</Status>,
      !live && stampOf(time),
    ],
  }));
  return (
    <Panel title="Margin use" note={`In ${useWorkspace().source.cache.market.settings.conventions.currency}`} grow={2}>
      <Table
        headings={["<Member", "Required", "Limit", "<", "Used", "<Status", "<"]}
        rows={rows}
        empty="The clearing house has stated none."
      />
    </Panel>
  );
}
