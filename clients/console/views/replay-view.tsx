import { useState } from "preact/hooks";
import { messageOf } from "../../../venue/reference/input-error.ts";
import { formatInstant, localDay, parseInstant, SECOND_MS } from "../../../venue/reference/time.ts";
import { stampOf } from "../model/format.ts";
import { Replay } from "../model/replay.ts";
import { Speeds } from "./operate-view.tsx";
import { Status, type View } from "./parts.tsx";

export function ReplayView({ show }: { show: (replay: Replay) => void }): View {
  const [status, setStatus] = useState<View>(null);
  const open = (input: HTMLInputElement): void => {
    const file = input.files?.[0];
    if (file === undefined) return;
    setStatus(<>Reading {file.name}…</>);
    Replay.open(file)
      .then(show, (error: unknown) => setStatus(<Status tone="bad">{messageOf(error)}</Status>))
      .finally(() => (input.value = ""));
  };
  return (
    <main class="notice">
      <h2>Replay a journal</h2>
      <p>
        Open a <code>journal.jsonl</code> that <code>serve --data</code>, <code>simulate</code> or <code>certify</code>{" "}
        wrote. Every view then shows what the operator saw, at any moment that you move to.
      </p>
      <p class="soft">It is replayed in this browser, and changes nothing at the venue.</p>
      <p>
        <input type="file" aria-label="Journal" onChange={({ currentTarget }) => open(currentTarget)} />
      </p>
      <p role="status">{status}</p>
    </main>
  );
}

export function ReplayBar({ replay, close }: { replay: Replay; close: () => void }): View {
  const { name, span, target, now, speed } = replay;
  const zone = replay.cache.market.settings.timeZone;

  const [fault, setFault] = useState<string>();
  const go = (event: SubmitEvent): void => {
    event.preventDefault();
    const text = new FormData(event.currentTarget as HTMLFormElement).get("time") as string;
    const time = parseInstant(text.trim(), localDay(now, zone), zone);
    setFault(typeof time === "string" ? `“${text}” ${time}` : undefined);
    if (typeof time !== "string") replay.seek(time);
  };
  return (
    <section class="replay buttons" aria-label="Replay">
      <b>Replay of {name}</b>
      {span.isCutShort && <Status tone="warn">Its last record is cut short</Status>}
      <Speeds speed={speed} set={(chosen) => (replay.speed = chosen)} />
      <span class="soft">{stampOf(formatInstant(span.from, zone))}</span>
      <input
        type="range"
        aria-label="Moment"
        aria-valuetext={stampOf(formatInstant(target, zone))}
        aria-busy={target !== now}
        min={span.from}
        max={span.to + SECOND_MS}
        step={SECOND_MS}
        value={target}
        onInput={({ currentTarget }) => replay.seek(currentTarget.valueAsNumber)}
      />
      <span class="soft">{stampOf(formatInstant(span.to, zone))}</span>
      <form onSubmit={go}>
        <input name="time" aria-label="Go to" placeholder="Go to 10:30" />
      </form>
      {fault && <Status tone="bad">{fault}</Status>}
      <button onClick={close}>Close</button>
    </section>
  );
}
