import { appendFileSync, constants, readFileSync } from "node:fs";
import { expect, onTestFinished, test, vi } from "vitest";
import { Journal } from "../../../../venue/server/journal/journal.ts";
import { folderWith } from "../../../support/files.ts";
import { inMemoryVenue } from "../../../support/in-memory.ts";

// On Windows, libuv takes the right to write data away from a descriptor that appends. Truncating needs that right,
// and locking needs it or the right to read. A lock that is held gives EBUSY, and a folder cannot be synced.
const { rights, failure } = vi.hoisted(() => ({
  rights: new Map(),
  failure: (code) => Object.assign(new Error(code), { code }),
}));

vi.mock("node:fs", async (original) => {
  const fs = await original();
  return {
    ...fs,
    openSync(path, flags, mode) {
      const file = fs.openSync(path, flags, mode);
      const isText = typeof flags === "string";
      const appends = isText ? flags.includes("a") : (flags & constants.O_APPEND) !== 0;
      rights.set(file, { writes: !appends, reads: isText ? /[r+]/.test(flags) : !(flags & constants.O_WRONLY) });
      return file;
    },
    ftruncateSync(file, length) {
      if (!rights.get(file).writes) throw failure("EPERM");
      fs.ftruncateSync(file, length);
    },
    fsyncSync(file) {
      if (fs.fstatSync(file).isDirectory()) throw failure("EPERM");
      fs.fsyncSync(file);
    },
  };
});

vi.mock("node:module", async (original) => {
  const module = await original();
  const addon = module.createRequire(import.meta.url)("fs-native-extensions");
  const tryLock = (file) => {
    if (!rights.get(file).writes && !rights.get(file).reads) throw failure("EPERM");
    if (!addon.tryLock(file)) throw failure("EBUSY");
    return true;
  };
  const createRequire = (from) => (name) =>
    name === "fs-native-extensions" ? { tryLock } : module.createRequire(from)(name);
  return { ...module, createRequire };
});

test("under Windows' rules a journal is locked, synced, and cut back to its last whole record", () => {
  const { opening } = inMemoryVenue().gateway;
  const path = folderWith();
  const platform = vi.spyOn(process, "platform", "get").mockReturnValue("win32");
  onTestFinished(() => platform.mockRestore());
  const open = () => new Journal(path(), () => opening, true);
  const at = "2026-02-10T00:00:00.000+01:00";

  const first = open();
  first.recover(() => {});
  expect(open).toThrow("another server is using this journal");
  first.close(at);
  const whole = readFileSync(path("journal.jsonl"), "utf8");
  appendFileSync(path("journal.jsonl"), '{"type":"comm');

  const second = open();
  expect(second.recover(() => {})).toEqual([expect.stringContaining("cut short")]);
  second.close(at);
  const added = readFileSync(path("journal.jsonl"), "utf8").replace(whole, "");
  expect(JSON.parse(added)).toEqual([expect.any(Array), expect.stringMatching(/^[0-9a-f]{8}$/)]);
});
