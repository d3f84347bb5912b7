import { describe, expect, test } from "vitest";
import { Tokens } from "../../../../venue/protocol/tokens.ts";
import { advance, offer, order, quote, repo } from "../../../support/market.ts";
import { logIn, openSocket, startVenue, TRANSPORTS } from "../../../support/venue.ts";

const SUBSCRIBE = { type: "subscribe", stream: "market" };
const SECRET = "a secret of decent length";
const counting = (length, from = 1) => Array.from({ length }, (_, index) => from + index);

describe.each(TRANSPORTS)("on %s", (transport) => {
  const start = (options) => startVenue({ transport, ...options });

  test("/health answers 200, and other paths 404", async () => {
    const http = (await start()).url.replace("ws:", "http:").replace("/ws", "");
    expect([(await fetch(`${http}/health`)).status, (await fetch(`${http}/other`)).status]).toEqual([200, 404]);
  });

  test("a port that is in use is refused in plain words", async () => {
    const { port } = new URL((await start()).url);
    await expect(start({ port: Number(port) })).rejects.toThrow("the port is in use");
  });

  test.each([
    [{ type: "login", participant: "MM1", token: "wrong" }, "not-permitted"],
    [{ type: "login", participant: "NOBODY", token: "sandbox" }, "not-permitted"],
    [{ type: "login", participant: "CCP", token: "sandbox" }, "not-permitted"],
    [{ type: "login", participant: "MM1" }, "bad-message"],
    [{ type: "login", participant: "MM1", token: "sandbox", after: 1 }, "bad-message"],
    [SUBSCRIBE, "bad-message"],
    ["{", "bad-message"],
  ])("a first frame of %j is rejected and closed, whatever follows it", async (frame, code) => {
    const wire = await (
      await openSocket((await start()).url)
    ).send(frame, { type: "login", participant: "MM1", token: "sandbox" });
    await wire.closed;
    expect(wire.frames).toMatchObject([{ type: "rejected", code }]);
  });

  test("with a secret, only a participant's own token lets it in", async () => {
    const { url } = await start({ secret: SECRET });
    const token = new Tokens(SECRET).for("MM1");
    const attempts = [await logIn(url, "MM1"), await logIn(url, "MM2", { token }), await logIn(url, "MM1", { token })];
    expect(attempts.map(({ frames }) => frames[0].type)).toEqual(["rejected", "rejected", "welcome"]);
  });

  test("a page from another origin, or under a foreign name, cannot connect", async () => {
    const { url } = await start();
    await expect(openSocket(url, { origin: "https://example.test" })).rejects.toThrow("403");
    await expect(openSocket(url, { headers: { host: "example.test" } })).rejects.toThrow("403");
    await expect(openSocket(url, { origin: `http://${new URL(url).host}` })).resolves.toBeDefined();
  });

  test("with a secret too, a page needs the venue's own address, or an origin that was allowed", async () => {
    const { url } = await start({ secret: SECRET, allowOrigin: ["https://desk.test"] });
    const rebound = { origin: "http://example.test", headers: { host: "example.test" } };
    for (const page of [
      rebound,
      { origin: "null" },
      { origin: "http://127.0.0.1:1" },
      { origin: "http://desk.test" },
    ]) {
      await expect(openSocket(url, page)).rejects.toThrow("403");
    }
    await expect(openSocket(url, { origin: "https://desk.test" })).resolves.toBeDefined();
    await expect(openSocket(url, { headers: { host: "venue" } })).resolves.toBeDefined();
  });

  test("the console is served, and no other file", async () => {
    const http = (await start()).url.replace("ws:", "http:").replace("/ws", "");
    expect((await fetch(http)).headers.get("content-type")).toContain("text/html");
    expect((await fetch(`${http}/..%2fcli.js`)).status).toBe(404);
  });

  test("only the operator's heartbeat says who is connected", async () => {
    const { url } = await start();
    const [maker, operator] = [await logIn(url, "MM1"), await logIn(url, "OPS")];
    expect(operator.of("heartbeat").at(-1)).toMatchObject({ speed: 0, connected: ["CCP", "CSD", "MM1", "OPS"] });
    expect(operator.of("heartbeat").at(-1).services).toEqual(["@swaps", "@repository", "@issuer", "@central-bank"]);
    expect(maker.of("heartbeat").at(-1)).not.toHaveProperty("connected");
  });

  test("each malformed frame is rejected, and the connection carries on", async () => {
    const wire = await logIn((await start()).url, "MM1");
    const bad = [
      "",
      "nonsense",
      "null",
      "[]",
      "[".repeat(100_000),
      Buffer.from("{}"),
      { type: "subscribe" },
      { type: "turn.done", events: [] },
    ];
    await wire.send(
      ...bad,
      { type: "login", participant: "MM2", token: "sandbox" },
      { ...quote(99, 99.5), participant: "MM2" },
      quote(99, 99.5),
    );
    expect(wire.of("rejected").map(({ code }) => code)).toEqual(Array(bad.length + 2).fill("bad-message"));
    expect(wire.of("accepted")).toMatchObject([{ participant: "MM1" }]);
    expect(wire.own().map(({ seq }) => seq)).toEqual(counting(wire.own().length));
  });

  test("a frame over the limit closes only that connection", async () => {
    const { url } = await start();
    const [loud, other] = [await logIn(url, "MM1"), await logIn(url, "MM2")];
    loud.socket.on("error", () => {}).send("x".repeat(2 ** 20 + 1));
    await loud.closed;
    expect((await other.send(quote(99, 99.5))).of("accepted")).toHaveLength(1);
  });

  test("a login with after replays what was missed, then goes live", async () => {
    const { url } = await start();
    const first = await logIn(url, "MM1", { keepOffers: true });
    await first.send(...counting(3000).map((ref) => offer(ref, "sell", 101, "5m")));
    const second = await (await logIn(url, "MM1", { after: 2 })).send(offer("live", "sell", 101, "5m"));
    await first.send();
    expect(second.own().map(({ seq }) => seq)).toEqual(counting(6000, 3));
    expect(second.own()).toEqual(first.own().slice(2));
  });

  test("a disconnect suspends offers in every book, unless the login said keepOffers", async () => {
    const { url } = await start();
    const operator = await logIn(url, "OPS");
    const [leaver, keeper] = [await logIn(url, "MM1"), await logIn(url, "MM2", { keepOffers: true })];
    const mid = offer("m", "buy", 100, "30m", { type: "mid.offer" });
    await leaver.send(
      quote(99.9, 100.1),
      offer("a", "sell", 100.2, "5m"),
      mid,
      repo("repo.offer", "sell", { ref: "r" }),
    );
    await keeper.send(quote(99.8, 100.3));
    keeper.socket.close();
    await keeper.closed;
    leaver.socket.terminate();
    await expect.poll(() => operator.of("offer.status").filter(({ status }) => status === "suspended")).toHaveLength(5);
    const back = await (await logIn(url, "MM1")).send(SUBSCRIBE, { type: "offer.resume", offer: "a" });
    expect(back.frames[0].offers.map(({ status }) => status)).toEqual(Array(5).fill("suspended"));
    expect(back.of("snapshot")[0]).toMatchObject({
      books: [{ bids: [{ price: "99.80" }], asks: [{ price: "100.30" }] }],
      repoBooks: [],
    });
    expect(back.of("book")[0].asks[0].price).toBe("100.20");
  });

  test("the market stream is numbered on from its snapshot, and heartbeats give both counts", async () => {
    const { url } = await start();
    const wire = await (await logIn(url, "MM1")).send(SUBSCRIBE, quote(99.9, 100.1), quote(99.8, 100.1));
    const { marketSeq, phases } = wire.of("snapshot")[0];
    expect(phases).toEqual({ cash: "open", mid: "open", repo: "open" });
    expect(wire.of("book").map((book) => book.marketSeq)).toEqual(counting(2, marketSeq + 1));
    wire.frames.length = 0;
    await expect.poll(() => wire.of("heartbeat")[0]).toMatchObject({ lastSeq: 6, lastMarketSeq: marketSeq + 2 });
  });

  test("the real clock runs by itself, and skips the night", async () => {
    const wire = await logIn(
      (await start({ clock: "real", speed: 3000, skipNights: true, start: "16:00" })).url,
      "OPS",
      { after: 0 },
    );
    await expect.poll(() => wire.of("phase").at(-1)?.time).toMatch(/^2026-02-11/);
    expect(wire.of("phase").find(({ time }) => time.startsWith("2026-02-11")).time).toBe(
      "2026-02-11T08:30:00.000+01:00",
    );
  });
});

test("any address but loopback is refused while the built-in token is in use", async () => {
  await expect(startVenue({ host: "192.0.2.1" })).rejects.toThrow("is not a loopback address");
});

test("a bystander sees no name, hidden size, pre-market offer, label or private event", async () => {
  const { url } = await startVenue({ start: "08:30" });
  const [operator, maker, taker] = [await logIn(url, "OPS"), await logIn(url, "MM1"), await logIn(url, "MT1")];
  const bystander = await (await logIn(url, "MM2", { after: 0 })).send(SUBSCRIBE);
  await maker.send(offer("maker-label", "sell", 100.1, "97.5m", { show: "10m" }));
  await bystander.send(SUBSCRIBE);
  expect(JSON.stringify(bystander.frames)).not.toContain("100.10");
  expect((await maker.send(advance("10:00"))).of("rejected")).toMatchObject([{ code: "not-permitted" }]);

  await operator.send(advance("10:00"));
  await maker.send(
    repo("repo.offer", "sell", { ref: "maker-repo" }),
    offer("maker-mid", "buy", 99.77, "30m", { type: "mid.offer" }),
  );
  const labelled = { ref: "taker-label" };
  await taker.send(
    order("buy", 100.1, "5m", labelled),
    order("buy", 100.1, "2.5m", labelled),
    repo("repo.order", "buy", labelled),
  );
  expect(JSON.stringify(taker.of("request"))).not.toContain("MM1");
  await taker.send({ type: "cancel.request", trade: 1, reason: "Private reason" });
  await maker.send(...[1, 2, 3].map((request) => ({ type: "answer", request, accept: true })));
  await operator.send(advance("2026-02-12 11:00"));
  await Promise.all([bystander.send(SUBSCRIBE), maker.send(), taker.send()]);

  expect([bystander.of("trade").length, bystander.of("trade.cancelled").length, taker.of("settled").length]).toEqual([
    3, 1, 3,
  ]);
  expect(JSON.stringify(bystander.frames)).not.toMatch(
    /MM1|MT1|maker-(label|repo|mid)|taker-label|Private|9[0-9]500000|99\.77/,
  );
  expect(new Set(bystander.own().map(({ type }) => type))).toEqual(new Set(["duty"]));
  expect(JSON.stringify(taker.frames)).not.toMatch(/maker-(label|repo|mid)/);
  expect(JSON.stringify(maker.frames)).not.toContain("taker-label");
  expect(operator.of("trade")[0]).toMatchObject({
    buyer: "MT1",
    seller: "MM1",
    buyerRef: "taker-label",
    sellerRef: "maker-label",
  });
});

test("reference data shows a participant its own holdings and nobody else's", async () => {
  const participants = ["A", "B"].map((code) => ({ code, role: "market-taker", holdings: { PLN: 5 } }));
  const { url } = await startVenue({ market: { participants } });
  const { reference } = (await logIn(url, "A", { reference: true })).frames[0];
  expect(reference.participants.map(({ holdings }) => holdings)).toEqual([{ PLN: "5.00" }, undefined]);
});

test("a service may publish only its own kinds of event", async () => {
  const { url } = await startVenue({ clearing: false });
  const [operator, service] = [await logIn(url, "OPS"), await logIn(url, "CCP")];
  await service.send({
    type: "turn.done",
    events: [{ type: "settled", trade: 1, participant: "MM1", leg: "cash", instruction: "1" }],
  });
  expect(service.of("rejected")[0].message).toContain("publishes only cleared");
  expect((await operator.send()).own()).toEqual([]);
});
