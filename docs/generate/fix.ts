import { HEADER, type MessageDefinition, MESSAGES, type Shape, TRAILER } from "../../venue/formats/fix/dialect.ts";
import { type FieldDefinition, FIELDS } from "../../venue/formats/fix/fields.ts";
import { SOH } from "../../venue/formats/fix/framing.ts";
import { known } from "../../venue/reference/guards.ts";
import { type Example, fixExamples } from "./fix-examples.ts";
import { code, page, table } from "./markdown.ts";

const DEFINITIONS: Readonly<Record<string, FieldDefinition>> = FIELDS;
/** ExecutionReports differ so much that the manual shows three. */
const SHOWN_EXEC_TYPES = ["0", "F", "8"];

const INTRODUCTION = `This page gives the rules of engagement for the venue's FIX 4.4 acceptor. To connect for the first time, follow [the guide](../guides/fix.md).

BondSpot's own interface is not published, so this dialect is ours and the simulator is unofficial. It uses only standard tags and values, so an engine with the stock FIX 4.4 dictionary and validation on needs no change. [\`TBSP-FIX44.xml\`](../../examples/quickfix/TBSP-FIX44.xml) has the same messages in QuickFIX's format. FIX adds no trading rule: each message becomes one or more of the venue's [commands](commands.md).`;

const CONVENTIONS = `## Sessions

- \`SenderCompID\` is your participant's code, \`TargetCompID\` is \`TBSP\`, and \`Password\` is your token. One connection at a time can log on under a name.
- \`MM1-DROP\` is the drop copy of \`MM1\`, with the same token. It gets every ExecutionReport, whichever way the command came, and can send only session messages. The trading session gets the reports of what it has entered or changed, and of all deals.
- \`SendingTime\` is the machine's UTC time, and yours must be within 120 seconds of it. \`TransactTime\` is the venue's clock, in UTC. Heartbeats go by the machine.
- A session begins with its first Logon. Its sequence numbers last until a Logon with \`ResetSeqNumFlag\`, and with \`--data\` they survive a crash of the venue. What happens while you are away is numbered, and comes when you ask for a resend.
- A resend repeats application messages with \`PossDupFlag\`, and the same \`ExecID\`. It passes over session messages and market data, so ask for a new snapshot after a gap.
- If a message with \`PossDupFlag\` or \`PossResend\` has an id that the venue has already taken, it is not taken again. For an order, you get its status instead.
- When the trading session ends for any reason, the participant's offers and quotes are suspended.
- A wrong password gets a Logout that says so. Any other bad Logon gets no answer, and [the console](../guides/console.md) shows the operator why.

## Fields

- Name a security by \`Symbol\`, or by its ISIN in \`SecurityID\` with \`SecurityIDSource\` 4. The venue sends both. A basket is named by \`Symbol\`.
- Quantities are nominal amounts. The price of a bill, or of a bond that is quoted by yield, is that rate, and a repo's price is its rate.
- Parties with \`PartyRole\` 11 and 12 give the short codes of who decided and who executed (§21e).
- A standard tag that is not listed here is ignored. A tag above 956 gets a Reject, and a standard message that is not listed gets a BusinessMessageReject. A message with a wrong length or checksum is ignored, and so shows as a gap.
- A refusal's \`Text\` starts with [the reject code](commands.md#reject-codes), followed by the paragraph of the Rules.
- A trade that is cancelled is taken out of \`CumQty\`. It restores nothing to the book, so a live order's \`OrderQty\` falls with it.

[The limits](limits.md#fix) cover sizes and backlogs. A quote with hidden size, a named repo offer, \`paysBoth\`, exclusion lists, queries of duty and fees, and everything after the trade need [the WebSocket](protocol.md), which you can use at the same time.

In the tables, a required field is bold, and a field after \`›\` belongs to the repeating group above it. Each example comes from a real session, with \`|\` for the separator.`;

export function fixPage(): string {
  const examples = fixExamples();
  const sections = (sender: MessageDefinition["sender"]): string[] =>
    MESSAGES.filter((one) => one.sender === sender).flatMap((message) => sectionOf(message, examples));
  return page(
    "FIX rules of engagement",
    INTRODUCTION,
    CONVENTIONS,
    ...["## Session messages", ...sections("either"), "## Messages to the venue", ...sections("participant")],
    ...["## Messages from the venue", ...sections("venue")],
  );
}

function sectionOf({ type, name, sender, about, shape }: MessageDefinition, examples: readonly Example[]): string[] {
  const own = examples.filter((one) => one.type === type && (sender === "either" || one.sender === sender));
  const shown =
    type === "8"
      ? SHOWN_EXEC_TYPES.map((kind) => own.find(({ text }) => text.includes(`${SOH}150=${kind}`)))
      : [own[0]];
  const lines = shown.map((example) => known(example).text.replaceAll(SOH, "|"));
  return [
    `### ${name} (${type})`,
    about,
    table(["Tag", "Field", "Values", "Note"], rowsOf(shape, "")),
    `\`\`\`text\n${lines.join("\n")}\n\`\`\``,
  ];
}

function rowsOf(shape: Shape, indent: string): string[][] {
  return Object.entries(shape).flatMap(([key, inner]) => {
    const name = key.replace("!", "");
    const [tag, , values = {}] = known(DEFINITIONS[name]);
    const meanings = Object.entries(values).map(([value, meaning]) => `${code(value)} ${meaning}`);
    const row = [
      String(tag),
      indent + (key === name ? name : `**${name}**`),
      meanings.join(", "),
      typeof inner === "string" ? inner : "",
    ];
    return typeof inner === "string" ? [row] : [row, ...rowsOf(inner, `${indent}› `)];
  });
}

/** In QuickFIX's format. A type that both sides send has the fields of both, and requires only what both require. */
export function fixDictionary(): string {
  const byType = new Map<string, MessageDefinition>();
  for (const message of MESSAGES) {
    const other = byType.get(message.type);
    byType.set(message.type, other ? { ...message, shape: merged(message.shape, other.shape) } : message);
  }
  const messages = [...byType.values()].flatMap(({ type, name, sender, shape }) => [
    `<message name="${name}" msgtype="${type}" msgcat="${sender === "either" ? "admin" : "app"}">`,
    ...indented(elementsOf(shape)),
    "</message>",
  ]);
  const fields = Object.entries(DEFINITIONS).flatMap(([name, [tag, type, values]]) => {
    const start = `<field number="${tag}" name="${name}" type="${type}"`;
    const meanings = name === "MsgType" ? Object.fromEntries([...byType].map(([key, one]) => [key, one.name])) : values;
    if (meanings === undefined) return [`${start} />`];
    const lines = Object.entries(meanings).map(
      ([value, meaning]) => `<value enum="${value}" description="${meaning.toUpperCase().replace(/\W+/g, "_")}" />`,
    );
    return [`${start}>`, ...indented(lines), "</field>"];
  });
  const parts = { header: elementsOf(HEADER), trailer: elementsOf(TRAILER), messages, components: [], fields };
  const body = Object.entries(parts).flatMap(([name, lines]) => [`<${name}>`, ...indented(lines), `</${name}>`]);
  const comment = "<!-- The FIX dialect of tbsp-sim, an unofficial simulator. Generated by `npm run docs`. -->";
  return [comment, '<fix type="FIX" major="4" minor="4" servicepack="0">', ...indented(body), "</fix>", ""].join("\n");
}

function merged(one: Shape, other: Shape): Shape {
  const entriesOf = (shape: Shape): Map<string, [string, string | Shape]> =>
    new Map(Object.entries(shape).map((entry) => [entry[0].replace("!", ""), entry]));
  const [first, second] = [entriesOf(one), entriesOf(other)];
  return Object.fromEntries(
    [...new Set([...first.keys(), ...second.keys()])].map((name) => {
      const [[key, inner] = [], [otherKey, otherInner] = []] = [first.get(name), second.get(name)];
      const isGroup = typeof inner === "object" && typeof otherInner === "object";
      return [key === otherKey ? known(key) : name, isGroup ? merged(inner, otherInner) : known(inner ?? otherInner)];
    }),
  );
}

function elementsOf(shape: Shape): string[] {
  return Object.entries(shape).flatMap(([key, inner]) => {
    const attributes = `name="${key.replace("!", "")}" required="${key.endsWith("!") ? "Y" : "N"}"`;
    return typeof inner === "string"
      ? [`<field ${attributes} />`]
      : [`<group ${attributes}>`, ...indented(elementsOf(inner)), "</group>"];
  });
}

function indented(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}
