import { mkdtempSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { tryLock, waitForLock } from "./lock.ts";

const folder = mkdtempSync(join(tmpdir(), "slipway-lock-"));
afterAll(() => rmSync(folder, { recursive: true }));

test("a second taker waits for the first to let go", async () => {
  const file = join(folder, "shared");
  const release = tryLock(file);
  expect(tryLock(file)).toBeUndefined();

  await waitForLock(file, release);
  expect(tryLock(file)).toBeUndefined();
});

test("a lock is taken over when its process id lives on but nobody touches it", () => {
  const file = join(folder, "abandoned");
  writeFileSync(file, String(process.pid));
  expect(tryLock(file)).toBeUndefined();

  utimesSync(file, 0, 0);
  expect(tryLock(file)).toBeTypeOf("function");
});
