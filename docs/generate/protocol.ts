import type { z } from "zod";
import { POST_TRADE_COMMANDS } from "../../venue/protocol/commands.ts";
import { EVENTS } from "../../venue/protocol/events.ts";
import { heartbeatFrame, loginFrame, subscribeFrame, turnDoneFrame } from "../../venue/protocol/frames.ts";
import {
  cashDay,
  failLife,
  instructionLife,
  plainDay,
  requestLife,
  securityStatus,
} from "../../venue/protocol/lifecycles.ts";
import { OPERATOR_COMMANDS } from "../../venue/protocol/operator-commands.ts";
import { REJECT_CODES } from "../../venue/protocol/rejection.ts";
import { TRADING_COMMANDS } from "../../venue/protocol/trading-commands.ts";
import { code, fieldTable, type JsonSchema, jsonSchemaOf, page, table } from "./markdown.ts";

function sections(schemas: readonly z.ZodType[], omitted: (schema: JsonSchema) => string[]): string[] {
  return schemas.map(jsonSchemaOf).flatMap((schema) => {
    const type = (schema.properties?.type as JsonSchema).const;
    return [`### ${code(type)}`, schema.description ?? "", fieldTable(schema, ["type", ...omitted(schema)])];
  });
}

function optionalLabels({ required = [] }: JsonSchema): string[] {
  return ["id", "ref"].filter((name) => !required.includes(name));
}

export function commandsPage(): string {
  return page(
    "Commands",
    "This page lists every command that you can send. A command is a JSON object with a `type`, and the venue answers it with exactly one `accepted` or `rejected` event. Any command may carry `ref` and `id`, which are two labels of your own (text or an integer) that the answer repeats. An offer must have a `ref`, by which later commands name it. `?` marks an optional field, and the venue refuses an unknown field. [Values](protocol.md#values) says how each kind is written.",
    "## Participants' commands",
    ...sections(TRADING_COMMANDS, optionalLabels),
    "## Clearing and settlement commands",
    "The venue accepts these commands and forwards each to its service, such as the clearing house. That service then answers with the event that the description names, or with `refused`.",
    ...sections(POST_TRADE_COMMANDS, optionalLabels),
    "## The operator's commands",
    ...sections(OPERATOR_COMMANDS, optionalLabels),
    "## Reject codes",
    "The venue checks a command in this order, and reports the first fault that it finds.",
    table(
      ["Code", "Meaning"],
      Object.entries(REJECT_CODES).map(([name, meaning]) => [code(name), meaning]),
    ),
    "## Other frames that a client sends",
    ...sections([loginFrame, subscribeFrame, heartbeatFrame, turnDoneFrame], () => []),
  );
}

export function eventsPage(): string {
  return page(
    "Events",
    "This page lists every event that the venue sends. An event is a JSON object with a `type` and a `time`. Later releases add types and fields, so ignore those that you do not know. `?` marks a field that may be absent. [The protocol](protocol.md#who-sees-what) says who sees each event.",
    "## Events",
    ...sections(EVENTS, () => ["time"]),
  );
}

export function lifecyclesPage(): string {
  const diagrams = [cashDay, plainDay, securityStatus, requestLife, instructionLife, failLife].flatMap(
    ({ machine, initial }) => {
      const arrows = Object.values(machine.states).flatMap(({ key, on }) =>
        Object.entries(on).flatMap(([step, transitions]) =>
          transitions.flatMap(({ target = [] }) =>
            target.map((to) => `  ${nodeName(key)} --> ${nodeName(to.key)}: ${step}`),
          ),
        ),
      );
      const lines = [
        "```mermaid",
        "stateDiagram-v2",
        "  direction LR",
        `  [*] --> ${nodeName(initial)}`,
        ...arrows,
        "```",
      ];
      return [`## The ${machine.id}`, lines.join("\n")];
    },
  );
  return page("Lifecycles", "These diagrams are drawn from the state machines that the simulator runs.", ...diagrams);
}

/** Mermaid reads a hyphen as the start of an arrow. */
function nodeName(state: string): string {
  return state.replaceAll("-", "_");
}
