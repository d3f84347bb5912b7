import { z } from "zod";
import { scenarioSchema } from "../../scenarios/runner/scenario.ts";
import { COMMANDS } from "../../venue/protocol/commands.ts";
import { EVENTS } from "../../venue/protocol/events.ts";
import { marketSchema } from "../../venue/reference/market.ts";
import { type JsonSchema, jsonSchemaOf, propertiesOf } from "./markdown.ts";

const { instruments, participants } = marketSchema.shape;
const csvFile = z.string().describe("The path of a CSV file");
const marketFile = marketSchema.extend({
  instruments: z.union([instruments.unwrap(), csvFile]).optional(),
  participants: z.union([participants.unwrap(), csvFile]).optional(),
});
const command = z.union(COMMANDS);

/** An expectation may write a value in any way that means the same, so only choices are constrained. */
function expectationOf(event: z.ZodType): JsonSchema {
  const schema = jsonSchemaOf(event);
  const hints = propertiesOf(schema).map(([name, field]) => {
    const choices = field.enum ?? (field.const === undefined ? undefined : [field.const]);
    return [
      name,
      { description: field.description, enum: choices && (name === "type" ? choices : [...choices, null]) },
    ] as const;
  });
  return {
    type: "object",
    description: schema.description,
    properties: Object.fromEntries(hints),
    additionalProperties: false,
  };
}

function scenarioFile(): JsonSchema {
  const schema = jsonSchemaOf(scenarioSchema);
  const nested = (inner: z.ZodType): JsonSchema => ({ ...jsonSchemaOf(inner), $schema: undefined });
  const fields = schema.properties as Record<"market" | "steps", JsonSchema>;
  const step = (fields.steps.items as JsonSchema).properties as Record<"send" | "expect" | "count", JsonSchema>;
  fields.market.anyOf = [nested(marketFile), { type: "string" }];
  // A step may send a malformed command on purpose.
  step.send.anyOf = [...COMMANDS.map(nested), {}];
  step.expect.items = { anyOf: EVENTS.map(expectationOf) };
  step.count.properties = Object.fromEntries(EVENTS.map(({ shape }) => [shape.type.value, { type: "integer" }]));
  step.count.additionalProperties = false;
  return schema;
}

export function schemaFiles(): Record<string, string> {
  const schemas = {
    market: jsonSchemaOf(marketFile),
    scenario: scenarioFile(),
    command: jsonSchemaOf(command),
    // Open, since the wire adds sequence numbers and later releases add fields.
    event: jsonSchemaOf(z.union(EVENTS.map((event) => z.looseObject(event.shape).describe(event.description ?? "")))),
  };
  return Object.fromEntries(
    Object.entries(schemas).map(([name, schema]) => [
      `docs/schemas/${name}.schema.json`,
      `${JSON.stringify({ title: `tbsp-sim ${name}`, ...schema })}\n`,
    ]),
  );
}
