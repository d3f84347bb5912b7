import { Client } from "tbsp-sim/client";

const client = new Client({ participant: "MT1", url: process.argv[2] });
client.on("trade", (trade) => console.log(`Bought ${trade.size} ${trade.instrument} at ${trade.price}`));
client.on("cleared", ({ trade }) => console.log(`Trade ${trade} is cleared`));
await client.connect();

const [ask] = client.market.book("DS1033").asks;
const answer = await client.send({
  type: "order",
  instrument: "DS1033",
  side: "buy",
  price: ask?.price ?? 107,
  size: "5m",
});
if (answer.type === "rejected") console.log(`${answer.rule}: ${answer.message}`);

await client.sync();
client.close();
