import type { EventOf } from "../../../venue/protocol/events.ts";
import { formatSize } from "../../../venue/reference/decimal.ts";
import { clockOf, duration, grouped, millions, momentOf } from "../model/format.ts";
import type { TradeHistory } from "../model/trade-histories.ts";
import { Action, Bar, Panel, Status, Table, type View } from "./parts.tsx";
import { usePolling, useWorkspace } from "./workspace-context.ts";

const ROWS_SHOWN = 100;
const DUTY_POLL_MS = 3000;

export function Requests(): View {
  const { source, send } = useWorkspace();
  const rows = source.own.requests.slice(0, ROWS_SHOWN).map((one) => {
    const {
      request,
      kind,
      from,
      to = "the offer's owner",
      until,
      side,
      size,
      instrument,
      price,
      rate,
      start,
      end,
      trade,
      reason,
    } = one;
    const terms =
      kind === "cancel"
        ? `Trade ${trade ?? ""}: ${reason ?? ""}`
        : [side, formatSize(size ?? 0), instrument, "at", rate ?? price, start && `${start} to ${end ?? ""}`].join(" ");
    const answer = (accept: boolean): void =>
      send({ type: "answer", request, accept, reason: kind === "repo" && !accept ? "credit-limit" : undefined });
    const buttons = (
      <>
        <Action run={() => answer(true)}>Accept</Action> <Action run={() => answer(false)}>Refuse</Action>
      </>
    );
    const left = <span role="timer">{duration(Date.parse(until) - source.now)}</span>;
    return {
      key: request,
      cells: [
        request,
        kind,
        `${from} → ${to}`,
        <span class="wrap">{terms}</span>,
        left,
        to === source.participant && buttons,
      ],
    };
  });
  return (
    <Panel title="Requests" grow={rows.length > 0 ? 1 : undefined}>
      <Table headings={["No.", "<Kind", "<Between", "<Terms", "Left", "<"]} rows={rows} empty="None is waiting." />
    </Panel>
  );
}

export function Offers(): View {
  const { source } = useWorkspace();
  const { offers } = source.own;
  const keyOf = ({ instrument, participant, book, quote, ref, side }: EventOf<"offer.status">): string =>
    [instrument, participant, book, quote ?? ref, side].join();
  const rows = offers
    .toSorted((a, b) => keyOf(a).localeCompare(keyOf(b)))
    .slice(0, ROWS_SHOWN)
    .map((offer) => ({
      key: keyOf(offer),
      cells: [
        <b>{offer.instrument}</b>,
        [source.role === "operator" ? offer.participant : "", offer.book, offer.quote ? "quote" : "offer"].join(" "),
        offer.side,
        offer.rate ?? offer.price,
        millions(offer.size),
        millions(offer.show),
        <Status tone={offer.status === "active" ? "good" : "warn"}>{offer.status}</Status>,
        offer.participant === source.participant && <OfferActions offer={offer} />,
      ],
    }));
  return (
    <Panel title="Offers" note={offers.length > ROWS_SHOWN && `The first ${ROWS_SHOWN} of ${offers.length}`} grow={2}>
      <Table
        headings={["<Security", "<Kind", "<Side", "Price", "Size", "Shown", "<Status", "<"]}
        rows={rows}
        empty="You have no offer or quote."
      />
    </Panel>
  );
}

function OfferActions({ offer }: { offer: EventOf<"offer.status"> }): View {
  const { source, send, prepare } = useWorkspace();
  const { instrument, book, quote, ref = "", status } = offer;
  const segment = book === "institutional" ? book : undefined;
  const step = status === "active" ? "suspend" : "resume";
  const termsOf = ({ price, size, show }: EventOf<"offer.status">, prefix = ""): [string, string | undefined][] =>
    Object.entries({ price, size: formatSize(size), show: show === undefined ? undefined : formatSize(show) }).map(
      ([key, value]) => [prefix + key, value],
    );
  const change = (): void => {
    const sides = source.own.offers.filter((one) => one.quote && one.instrument === instrument && one.book === book);
    const terms = quote ? sides.flatMap((one) => termsOf(one, one.side === "buy" ? "bid." : "ask.")) : termsOf(offer);
    prepare({
      form: quote ? "quote" : "offer.amend",
      values: { instrument, segment, offer: String(ref), ...Object.fromEntries(terms) },
    });
  };
  return (
    <>
      {book !== "repo" && <Action run={change}>Change</Action>}{" "}
      <Action
        run={() => send(quote ? { type: `quote.${step}`, instrument, segment } : { type: `offer.${step}`, offer: ref })}
      >
        {step === "suspend" ? "Suspend" : "Resume"}
      </Action>{" "}
      {!quote && <Action run={() => send({ type: "offer.cancel", offer: ref })}>Cancel</Action>}
    </>
  );
}

export function Stage({ stage }: Pick<TradeHistory, "stage">): View {
  const tone =
    stage === "settled"
      ? "good"
      : stage === "failing"
        ? "bad"
        : ["matched", "cleared", "instructed", "opened"].includes(stage)
          ? "idle"
          : "warn";
  return <Status tone={tone}>{stage}</Status>;
}

interface BlotterProps {
  readonly title: string;
  readonly histories: readonly TradeHistory[];
  readonly empty: string;
  readonly grow: number;
}

/** Choosing a trade follows it. */
export function Blotter({ title, histories, empty, grow }: BlotterProps): View {
  const { source, followed, follow } = useWorkspace();
  const rows = histories.slice(0, ROWS_SHOWN).map(({ trade, stage }) => {
    const { buyer = "", seller = "" } = trade;
    const sides =
      source.participant === buyer
        ? `buy from ${seller}`
        : source.participant === seller
          ? `sell to ${buyer}`
          : `${seller} → ${buyer}`;
    const price = trade.rate === undefined ? trade.price : `repo ${trade.rate}`;
    return {
      key: trade.trade,
      cells: [
        trade.trade,
        momentOf(trade.time, source),
        <b>{trade.instrument}</b>,
        sides,
        price,
        millions(trade.size),
        grouped(trade.amount),
        <Stage stage={stage} />,
      ],
      isChosen: trade.trade === followed,
      choose: () => follow(trade.trade),
    };
  });
  return (
    <Panel title={title} note={histories.length > ROWS_SHOWN && `The latest ${ROWS_SHOWN}`} grow={grow}>
      <Table
        headings={["No.", "<Time", "<Security", "<Sides", "Price", "Size", "Amount", "<Stage"]}
        rows={rows}
        empty={empty}
      />
    </Panel>
  );
}

export function Duty(): View {
  const { source, security, choose } = useWorkspace();
  usePolling("duty.query", DUTY_POLL_MS);
  const duties = [...source.cache.duties.values()];
  const latest = Math.max(...duties.map(({ time }) => Date.parse(time)));
  const rows = duties
    .filter(({ time }) => Date.parse(time) === latest)
    .map((duty) => {
      const { participant, instrument, quotedSeconds, requiredSeconds, met, canComply, quoteBy, standing } = duty;
      const outlook = met ? (
        <Status tone="good">met</Status>
      ) : canComply ? (
        `quote by ${clockOf(quoteBy ?? "")}`
      ) : (
        <Status tone="bad">cannot be met</Status>
      );
      return {
        key: `${participant} ${instrument}`,
        isChosen: instrument === security && participant === source.participant,
        choose: () => choose(instrument),
        cells: [
          <b>
            {source.role === "operator" && `${participant} `}
            {instrument}
          </b>,
          <Bar label={`Duty in ${instrument}`} value={quotedSeconds} of={requiredSeconds} />,
          duration(quotedSeconds * 1000, true),
          duration(requiredSeconds * 1000, true),
          <Status tone={standing === "quoting" ? "good" : standing === "absent" ? "warn" : "idle"}>{standing}</Status>,
          outlook,
        ],
      };
    });
  return (
    <Panel title="Quoting duty" note="§14, Annex G" grow={3}>
      <Table
        headings={["<Benchmark", "<", "Quoted", "Required", "<Now", "<Outlook"]}
        rows={rows}
        empty="There is no duty today."
      />
    </Panel>
  );
}
