import { fork, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { tryLock, waitForLock } from "./lock.ts";

const folder = mkdtempSync(join(tmpdir(), "slipway-lock-"));
afterAll(() => rmSync(folder, { recursive: true }));

const deadProcess = spawnSync(process.execPath, ["--version"]).pid;

/** A lock file as every release has written it. */
function lockOwnedBy(pid: number, name: string): string {
  writeFileSync(join(folder, name), String(pid));
  return join(folder, name);
}

test("a second process waits for the first to release the lock", async () => {
  const file = join(folder, "shared");
  const release = await tryLock(file);
  expect(await tryLock(file)).toBeUndefined();

  await waitForLock(file, release);
  expect(await tryLock(file)).toBeUndefined();
});

test("a lock is taken over when its owner is dead, or has stopped touching it", async () => {
  expect(await tryLock(lockOwnedBy(deadProcess, "dead"))).toBeTypeOf("function");

  const file = lockOwnedBy(process.ppid, "abandoned");
  expect(await tryLock(file)).toBeUndefined();
  utimesSync(file, 0, 0);
  expect(await tryLock(file)).toBeTypeOf("function");
});

test("releasing leaves a lock alone that another process has taken over", async () => {
  const release = await tryLock(join(folder, "taken"));
  const file = lockOwnedBy(process.ppid, "taken");
  release();
  expect(existsSync(file)).toBe(true);
});

test("of two processes that find a lock stale, only one takes it", async () => {
  const file = lockOwnedBy(deadProcess, "stale");
  // This process stalls just after it has found the owner dead, which is where the other one could slip in.
  const program = join(folder, "slow.mjs");
  writeFileSync(
    program,
    `const { createJiti } = await import(${JSON.stringify(join(process.cwd(), "node_modules/jiti/lib/jiti.mjs"))});
    const { tryLock } = await createJiti(import.meta.url).import(${JSON.stringify(join(import.meta.dirname, "lock.ts"))});
    const kill = process.kill;
    process.kill = (...args) => {
      process.send("checking");
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 300);
      return kill(...args);
    };
    process.on("message", () => {});
    process.send(Boolean(await tryLock(${JSON.stringify(file)})));`,
  );
  const other = fork(program, { execArgv: [] });
  onTestFinished(() => void other.kill());

  await once(other, "message");
  const [[otherHasIt], release] = await Promise.all([once(other, "message"), tryLock(file)]);
  expect([otherHasIt, release]).toEqual([true, undefined]);
});
