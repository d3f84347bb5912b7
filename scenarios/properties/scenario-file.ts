import { Document, isMap, visit } from "yaml";
import type { MarketDefinition } from "../../venue/reference/market.ts";

export interface WrittenScenario {
  readonly name: string;
  readonly date: string;
  readonly invariants?: readonly string[] | undefined;
  readonly bot?: { readonly file: string; readonly participant: string } | undefined;
  readonly market: MarketDefinition;
  readonly steps: readonly object[];
}

/** As a person would write it: a line for each command, expectation, instrument and participant. */
export function scenarioText(scenario: WrittenScenario, comment: string): string {
  const document = new Document(JSON.parse(JSON.stringify(scenario)), {
    aliasDuplicateObjects: false,
    compat: "yaml-1.1",
  });
  document.commentBefore = comment.replace(/^/gm, " ");
  visit(document, {
    Collection(_, node, path) {
      const isStep = isMap(node) && (node.has("send") || node.has("expect"));
      const isListOfSteps = !isMap(node) && node.items.some(isMap) && path.length <= 6;
      node.flow = !(
        path.length <= 1 ||
        isStep ||
        isListOfSteps ||
        (isMap(node) && node.has("instruments") && path.length <= 3)
      );
    },
  });
  return document.toString({ lineWidth: 0 });
}
