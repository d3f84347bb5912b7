import type { Decoded } from "../../../venue/protocol/commands.ts";
import type { VenueEvent } from "../../../venue/protocol/events.ts";
import { messageOf } from "../../../venue/reference/input-error.ts";
import { type Instant, instantAt } from "../../../venue/reference/time.ts";
import type { Invariant, RunContext, Watcher } from "../invariant.ts";
import { Predictions } from "./predictions.ts";
import { Records } from "./records.ts";

/** One part of the rules. It says what it expects as it hears of the causes, after the records have taken them in. */
export interface Rule {
  /** Whether an event is of a kind that must have been expected. */
  predicts(event: VenueEvent): boolean;
  /** At each midnight, and at the start. */
  startDay?(): void;
  /** For each command that the venue accepts, before its effects. */
  obey?(command: Decoded, sender: string): void;
  hear?(event: VenueEvent): void;
}

export type RulesFor = (records: Records, predictions: Predictions) => readonly Rule[];

export function invariantOf(name: string, rulesFor: RulesFor): Invariant {
  return { name, watch: (context) => watch(context, rulesFor) };
}

function watch(context: RunContext, rulesFor: RulesFor): Watcher {
  const [records, predictions] = [new Records(context), new Predictions()];
  const rules = rulesFor(records, predictions);
  let timeText = "";

  const startDay = (day: number): void => {
    records.startDay(day);
    for (const rule of rules) rule.startDay?.();
    predictions.schedule({
      at: instantAt(day + 1, 0, records.settings.timeZone),
      isShownBy: () => true,
      run: () => startDay(day + 1),
    });
  };
  const advance = (time: Instant, event?: VenueEvent): void => {
    for (let task = predictions.takeDue(time, event); task; task = predictions.takeDue(time, event)) {
      moveTo(task.at);
      task.run();
    }
    moveTo(time);
  };
  const moveTo = (time: Instant): void => {
    if (time <= records.now) return;
    predictions.finish();
    records.now = time;
  };

  let time = records.now;
  startDay(context.date);
  return ({ events, command, now }) => {
    try {
      for (const event of events) {
        if (event.time !== timeText) time = Date.parse((timeText = event.time));
        advance(time, event);
        for (const rule of rules) if (rule.predicts(event)) predictions.match(event);
        records.hear(event);
        for (const rule of rules) rule.hear?.(event);
        if (event.type !== "accepted" || command === undefined || command.type === "malformed") continue;
        records.obey(command);
        for (const rule of rules) rule.obey?.(command, event.participant);
      }
      advance(now);
      predictions.finish();
      return undefined;
    } catch (error) {
      return messageOf(error);
    }
  };
}
