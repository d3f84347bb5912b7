import { expect, test } from "vitest";
import { botClients } from "../../clients/bots/built-in-bots.ts";
import { EVENTS } from "../../venue/protocol/events.ts";
import { formatInstant, WARSAW } from "../../venue/reference/time.ts";
import { inMemoryVenue } from "../support/in-memory.ts";

test.each(["2026-02-10", "2026-07-21"])(
  "on %s the bots trade in all three books, within the rules, and meet their duty",
  async (date) => {
    const { gateway, events, at } = inMemoryVenue({}, date);
    const bots = botClients(gateway.opening.market.participants, () => ({ dial: gateway.dial }));
    await Promise.all(bots.map((bot) => bot.connect()));
    at("08:30");
    for (let minute = 0; minute < 520; minute += 2) at(formatInstant(gateway.sequencer.engine.now + 120_000, WARSAW));

    const of = (type) => events.filter((event) => event.type === type);
    expect(new Set(of("trade").map(({ book }) => book))).toEqual(new Set(["cash", "mid", "repo"]));
    expect(of("rejected").length).toBeLessThan(of("accepted").length / 100);
    expect(of("accepted").filter(({ participant }) => participant === "MM1" || participant === "MT1")).toEqual([]);
    expect(
      new Set(
        of("duty")
          .filter(({ met }) => !met)
          .map(({ participant }) => participant),
      ),
    ).toEqual(new Set(["MM1"]));

    const schemas = new Map(EVENTS.map((schema) => [schema.shape.type.value, schema]));
    expect(events.filter((event) => !schemas.get(event.type).safeParse(event).success)).toEqual([]);
    expect(bots[0].market.state).toEqual(
      expect.objectContaining({ books: [], lastTrades: expect.arrayContaining([expect.anything()]) }),
    );
  },
);
