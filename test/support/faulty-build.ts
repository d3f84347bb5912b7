import { cpSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { expect } from "vitest";
import { folderWith } from "./files.ts";

/** A copy of the build with one stretch of one file rewritten. Returns a function that gives paths within it. */
export function buildWith(file, right, wrong) {
  const path = folderWith({ "package.json": readFileSync("package.json") });
  cpSync("dist", path("dist"), { recursive: true, filter: (name) => !name.endsWith(".d.ts") });
  symlinkSync(resolve("node_modules"), path("node_modules"), "junction");
  const [before, ...after] = readFileSync(path(`dist/${file}.js`), "utf8").split(right);
  expect(after, `${file} should have ${right} once`).toHaveLength(1);
  writeFileSync(path(`dist/${file}.js`), before + wrong + after[0]);
  return path;
}
