import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import tseslint from "typescript-eslint";

const source = ["cli.ts", "{matching,venue,clients,scenarios,docs/generate}/**/*.{ts,tsx}"];

const layer = (names) => ({
  regex: `^(\\.\\./)+(${names})/`,
  message: "Imports run one way: scenarios → clients → venue → matching.",
});
const inputOutput = {
  regex: "^(node:|ws$|pino$|uWebSockets)|/(files|journal|report|gateway)/",
  message: "The core does no I/O: its drivers do.",
};
const restrictImports = (...patterns) => ({ "no-restricted-imports": ["error", { patterns }] });

export default defineConfig(
  { ignores: ["dist", "build", "coverage"] },
  js.configs.recommended,
  {
    files: ["examples/**"],
    languageOptions: {
      globals: { console: "readonly", process: "readonly", setInterval: "readonly", clearInterval: "readonly" },
    },
  },
  { files: ["**/*.ts"], extends: [tseslint.configs.recommended] },
  {
    files: source,
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
      "@typescript-eslint/no-confusing-void-expression": [
        "error",
        { ignoreArrowShorthand: true, ignoreVoidReturningFunctions: true },
      ],
      "@typescript-eslint/switch-exhaustiveness-check": ["error", { considerDefaultExhaustiveForUnions: true }],
    },
  },
  { files: ["venue/**"], rules: restrictImports(layer("clients|scenarios")) },
  {
    files: ["clients/**"],
    rules: restrictImports(layer("scenarios|matching"), {
      regex: "/venue/(?!(protocol|reference)/)",
      message: "Clients may import the venue's protocol and reference data, never its state.",
    }),
  },
  {
    files: ["matching/**", "venue/**"],
    ignores: ["venue/{files,journal,report,gateway}/**", "venue/protocol/tokens.ts"],
    rules: {
      ...restrictImports(layer("clients|scenarios"), inputOutput),
      "no-restricted-globals": ["error", "process", "console", "fetch", "performance", "crypto"].concat([
        "setTimeout",
        "setInterval",
        "setImmediate",
      ]),
      "no-restricted-properties": [
        "error",
        { object: "Date", property: "now", message: "The core is handed its time." },
        { object: "Math", property: "random", message: "The core is deterministic." },
      ],
      "no-restricted-syntax": [
        "error",
        { selector: "NewExpression[callee.name='Date'][arguments.length=0]", message: "The core is handed its time." },
        { selector: "ImportExpression", message: "The core does no I/O: its drivers do." },
      ],
    },
  },
  { files: ["matching/**"], rules: restrictImports({ regex: "^(?!\\./)", message: "The books import nothing." }) },
);
