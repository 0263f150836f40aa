import { existsSync, readFileSync, realpathSync } from "node:fs";
import { mkdir, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { cacheFolder } from "./cacheFolder.ts";
import { waitForLock } from "./lock.ts";
import type { Task } from "./progress.ts";
import { findPython, runPython } from "./python.ts";

/** Written last, so an installation that was interrupted is never taken for a whole one. */
const RECEIPT = "slipway-venv.json";
const FORMAT = 1;

export interface VenvRecipe {
  /** Its folder in the cache. */
  name: string;
  title: string;
  requirements: string[];
}

export function venvProgram(venv: string, name: string): string {
  return process.platform === "win32" ? join(venv, "Scripts", `${name}.exe`) : join(venv, "bin", name);
}

/** Gives the folder of a private Python environment, installing it unless it is there and whole. */
export async function ensureVenv({ name, title, requirements }: VenvRecipe, task: Task): Promise<string> {
  await mkdir(cacheFolder(), { recursive: true });
  const place = join(realpathSync(cacheFolder()), name);
  const venv = existsSync(place) ? realpathSync(place) : place;
  const python = venvProgram(venv, "python");
  const receiptFile = join(venv, RECEIPT);
  // A venv holds absolute paths, and its python is a link that dangles once the system's is removed.
  const receipt = JSON.stringify({ format: FORMAT, venv, requirements });
  const isWhole = (): boolean =>
    existsSync(python) && existsSync(receiptFile) && readFileSync(receiptFile, "utf8") === receipt;
  if (isWhole()) return venv;

  const systemPython = await findPython();
  const release = await waitForLock(
    `${venv}.lock`,
    () => task.step("Waiting for another installation…"),
    task.signal,
  );
  try {
    if (isWhole()) return venv;
    task.step(`Installing ${title} into ${venv}…`);
    await rm(receiptFile, { force: true });
    await rm(venv, { recursive: true, force: true });
    await runPython(systemPython, ["-m", "venv", venv], task);
    const pip = ["-m", "pip", "install", "--disable-pip-version-check", "--no-input", "--prefer-binary"];
    await runPython(python, [...pip, ...requirements], task);
    await writeFile(receiptFile, receipt);
    return venv;
  } finally {
    release();
  }
}
