import { formatDay, HOUR_MS } from "../../../../venue/reference/time.ts";
import { type Move, operator } from "../situation.ts";
import { next } from "../time.ts";

/** The operator announces a rise in nominal value, mostly of a security that someone has bought, and may change or cancel it. */
export const raiseValue: Move = function* (choices, now) {
  const [bought] = now.recent("instruction");
  const instrument = choices.oneIn(12) ? "NONE" : (bought?.instrument ?? now.security(choices).code);
  const dates = (): { recordDate: string; paymentDate?: string } => {
    const days = choices.pick(1, 0, 2, -1);
    return {
      recordDate: now.date(days),
      ...(choices.oneIn(3) && {
        paymentDate: choices.pick(now.date(days + 2), now.date(days), formatDay(now.today + 4)),
      }),
    };
  };
  yield operator({
    type: "action.announce",
    instrument,
    ...dates(),
    newValue: choices.pick(20_000, 20_000, 1000, 1000.01),
  });
  const action = now.recent("action.announced")[0]?.action ?? "none";
  for (let count = choices.pick(1, 2, 3); count > 0; count--) {
    if (choices.oneIn(2)) yield* now.jump(next(now, choices.pick(8, 11) * HOUR_MS));
    yield choices.pick(
      operator({ type: "action.change", action, ...dates() }),
      operator({
        type: "action.change",
        action,
        newValue: choices.pick(20_000, 30_000, 5),
        url: choices.pick("www.example.org", "www.example.org/a"),
      }),
      operator({ type: "action.cancel", action, ...(choices.oneIn(2) && { cause: "error", reason: "A mistake" }) }),
      operator({ type: "holiday.add", date: now.date(choices.pick(1, 2)) }),
    );
  }
};
