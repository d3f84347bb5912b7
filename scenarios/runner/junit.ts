import { create } from "xmlbuilder2";

export interface CaseResult {
  readonly name: string;
  readonly file: string;
  readonly seconds: number;
  /** `failure` is a check that did not hold; `error` is a case that could not run. */
  readonly problem?: { readonly kind: "failure" | "error"; readonly text: string };
}

export function junitXml(suite: string, cases: readonly CaseResult[]): string {
  const countOf = (kind: string): number => cases.filter(({ problem }) => problem?.kind === kind).length;
  const totals = { name: suite, tests: cases.length, failures: countOf("failure"), errors: countOf("error") };
  const document = create({ version: "1.0", encoding: "UTF-8", invalidCharReplacement: "\uFFFD" });
  const parent = document.ele("testsuites", totals).ele("testsuite", totals);
  for (const { name, file, seconds, problem } of cases) {
    const element = parent.ele("testcase", { name: asText(name), classname: asText(file), time: seconds.toFixed(3) });
    if (problem)
      element.ele(problem.kind, { message: asText(problem.text.split("\n")[0] ?? "") }).txt(asText(problem.text));
  }
  return `${document.end({ prettyPrint: true })}\n`;
}

/** The library passes through whatever looks like an entity, so a user's `&nbsp;` would become markup. */
function asText(text: string): string {
  return text.replaceAll("&", "&amp;");
}
