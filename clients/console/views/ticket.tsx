import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { formatPrice, formatSize, parsePrice } from "../../../venue/reference/decimal.ts";
import { isQuotedAsRate } from "../../../venue/reference/instrument.ts";
import { dayOfTime, formatDay } from "../../../venue/reference/time.ts";
import { clockOf, particulars, timeIn } from "../model/format.ts";
import { commandFrom, type Field, type Form, formNamed, FORMS, type Values } from "../model/forms.ts";
import type { Outcome } from "../model/live.ts";
import type { Source } from "../model/source.ts";
import { Panel, Status, type View } from "./parts.tsx";
import { type Draft, useWorkspace } from "./workspace-context.ts";

const RARE = /^(decidedBy|executedBy|ref|named|offerId|(bid|ask)\.show)$/;
const HALF_SPREAD_TICKS = 10;

/** `shortcuts` are the forms that get a button of their own, by its label. The first is open to begin with. */
export function Ticket({ shortcuts }: { shortcuts: Readonly<Record<string, Draft>> }): View {
  const { source, security, choose, draft, prepare, send, outcome } = useWorkspace();
  const { form: name, values: given } = draft ?? Object.values(shortcuts)[0] ?? { form: "order" };
  const form = formNamed(name);
  const [values, setValues] = useState<Values>({});
  const element = useRef<HTMLFormElement>(null);
  // Once a price is the user's own, only another security or another ticket replaces it.
  const isPriceChosen = useRef(false);
  useLayoutEffect(() => {
    isPriceChosen.current = false;
    setValues((typed) => ({ ...typed, ...pricesFor(form, source, security, typed.side) }));
  }, [security]);
  useLayoutEffect(() => {
    isPriceChosen.current = given?.price !== undefined;
    setValues({ ...suggestions(form, source, security), ...given });
    if (given !== undefined) element.current?.querySelector<HTMLElement>("[name=size], [type=submit]")?.focus();
  }, [draft]);

  const inputFor = (field: Field): View => {
    const set = ({ currentTarget: { value } }: { currentTarget: { value: string } }): void => {
      isPriceChosen.current ||= field.name === "price";
      const price =
        field.name === "side" && !isPriceChosen.current ? pricesFor(form, source, security, value).price : values.price;
      setValues({ ...values, price, [field.name]: value });
      if (field.name === "instrument" && value !== "") choose(value);
    };
    const choices = field.choices?.map((choice) => [choice, choice] as const) ?? choicesFor(field, source);
    const shared = { name: field.name, value: values[field.name] ?? "" };
    return (
      <label key={field.name} title={field.description}>
        <span class={field.isRequired ? "" : "soft"}>{labelOf(field)}</span>
        {choices ? (
          <select {...shared} onChange={set}>
            <option value="">—</option>
            {choices.map(([value, text]) => (
              <option value={value}>{text}</option>
            ))}
          </select>
        ) : field.name === "text" ? (
          <textarea {...shared} onInput={set} />
        ) : (
          <input {...shared} onInput={set} placeholder={field.hint} autocomplete="off" spellcheck={false} />
        )}
      </label>
    );
  };
  const submit = (event: Event): void => {
    event.preventDefault();
    const needsRef = form.fields.some((field) => field.name === "ref" && field.isRequired);
    send(commandFrom(form, { ...values, ref: values.ref || (needsRef ? Date.now().toString(36) : undefined) }));
  };
  const groups = [...new Set(FORMS.map(({ group }) => group))].filter(
    (group) => group !== "Operator" || source.role === "operator",
  );
  const picker = (
    <select aria-label="Command" value={name} onChange={({ currentTarget }) => prepare({ form: currentTarget.value })}>
      {groups.map((group) => (
        <optgroup label={group}>
          {FORMS.filter((one) => one.group === group).map((one) => (
            <option>{one.name}</option>
          ))}
        </optgroup>
      ))}
    </select>
  );
  return (
    <Panel title="Ticket" note={picker} grow={1}>
      <div class="buttons">
        {Object.entries(shortcuts).map(([label, one]) => (
          <button aria-pressed={one.form === name} onClick={() => prepare({ ...one })}>
            {label}
          </button>
        ))}
      </div>
      <form class="ticket" onSubmit={submit} ref={element}>
        <p class="soft">{form.description.replaceAll("`", "")}</p>
        {form.fields.filter((field) => !RARE.test(field.name)).map(inputFor)}
        <details hidden={form.group === "Operator"}>
          <summary>More</summary>
          <div>{form.fields.filter((field) => RARE.test(field.name)).map(inputFor)}</div>
        </details>
        <button type="submit">Send {form.type}</button>
      </form>
      <div class="outcome" role="status">
        {outcome && <Answer {...outcome} />}
      </div>
    </Panel>
  );
}

function Answer({ type, answer, effects }: Outcome): View {
  if (answer instanceof Error)
    return (
      <p>
        <Status tone="bad">{type} was not sent.</Status> {answer.message}
      </p>
    );
  if (answer.type === "rejected") {
    return (
      <p class="rejection">
        <Status tone="bad">
          {type} rejected: {answer.code}
        </Status>{" "}
        <b>{answer.rule}</b>
        <br />
        {answer.message}
      </p>
    );
  }
  return (
    <>
      <p>
        <Status tone="good">{type} accepted</Status> <span class="soft">{clockOf(answer.time)}</span>
      </p>
      {effects.map((event) => (
        <p class="small">
          <b>{event.type}</b>{" "}
          {event.type === "trade"
            ? `${event.trade}: ${formatSize(event.size)} ${event.instrument} at ${event.rate ?? event.price}`
            : particulars(event, "participant", "ref", "orderId")}
        </p>
      ))}
    </>
  );
}

function labelOf({ name }: Field): string {
  const words = name.replace(/[A-Z]/g, " $&").replace(".", " ").toLowerCase();
  return words.charAt(0).toUpperCase() + words.slice(1);
}

function choicesFor({ name }: Field, { cache }: Source): (readonly [string, string])[] | undefined {
  if (name.endsWith("instrument")) return cache.instruments.map(({ code }) => [code, code]);
  if (name === "basket")
    return Object.keys(cache.market.settings.generalCollateral.baskets).map((code) => [code, code]);
  if (!["participant", "counterparty", "defaulter"].includes(name)) return undefined;
  return cache.market.participants.map(({ code, name: full = "" }) => [code, `${code} ${full}`]);
}

/** Only for what the command needs, so that an amendment or a recalibration changes nothing unasked. */
function suggestions(form: Form, source: Source, security: string): Values {
  const { settlement } = source.cache.conventions.calendars;
  const inDays = (days: number): string => formatDay(settlement.add(dayOfTime(timeIn(source)), days));
  const usual: Values = {
    ...{ side: "buy", size: form.name.includes("deal") ? "30m" : "10m", "bid.size": "10m", "ask.size": "10m" },
    ...{
      kind: form.group === "Operator" ? "error" : "classic",
      rate: "4.00",
      start: inDays(1),
      end: inDays(2),
      accept: "yes",
      active: "yes",
    },
  };
  const needed = form.fields.filter(({ isRequired }) => isRequired).map(({ name }) => [name, usual[name]] as const);
  return {
    ...Object.fromEntries(needed),
    segment: source.role === "institutional" ? "institutional" : undefined,
    ...pricesFor(form, source, security),
  };
}

/** An offer or a quote joins the best price, and anything else takes the other side's. */
function pricesFor({ type }: Form, { books, cache }: Source, instrument: string, side = "buy"): Values {
  const { bids, asks } = books.book(instrument);
  const reference = parsePrice(cache.tapeOf(instrument).reference ?? "");
  const isRate = cache.instruments.some((one) => one.code === instrument && isQuotedAsRate(one));
  const away = (ticks: number): string | undefined =>
    reference === undefined
      ? undefined
      : formatPrice(reference + (isRate ? -ticks : ticks) * cache.market.settings.cash.tick);
  const [bid, ask] = [bids[0]?.price ?? away(-HALF_SPREAD_TICKS), asks[0]?.price ?? away(HALF_SPREAD_TICKS)];
  return {
    instrument,
    "bid.price": bid,
    "ask.price": ask,
    ...(type !== "offer.amend" && { price: (type === "offer") === (side === "buy") ? bid : ask }),
  };
}
