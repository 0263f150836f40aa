import { existsSync, readFileSync, realpathSync } from "node:fs";
import { mkdir, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { cacheFolder } from "./cacheFolder.ts";
import { waitForLock } from "./lock.ts";
import { pipInstall } from "./pip.ts";
import type { Task } from "./progress.ts";
import { findPython, runPython } from "./python.ts";

/** This file is written last, so an interrupted installation is never mistaken for a complete one. */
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

/** Returns the folder of a Python virtual environment, and installs it first if it is missing or incomplete. */
export async function ensureVenv({ name, title, requirements }: VenvRecipe, task: Task): Promise<string> {
  await mkdir(cacheFolder(), { recursive: true });
  const folder = join(realpathSync(cacheFolder()), name);
  const venv = existsSync(folder) ? realpathSync(folder) : folder;
  const python = venvProgram(venv, "python");
  const receiptFile = join(venv, RECEIPT);
  // A virtual environment breaks if it is moved, or if the Python that it links to is removed. Check for both.
  const receipt = JSON.stringify({ format: FORMAT, venv, requirements });
  const isInstalled = (): boolean =>
    existsSync(python) && existsSync(receiptFile) && readFileSync(receiptFile, "utf8") === receipt;
  if (isInstalled()) return venv;

  const systemPython = await findPython();
  const release = await waitForLock(
    `${venv}.lock`,
    () => task.step("Waiting for another installation…"),
    task.signal,
  );
  try {
    if (isInstalled()) return venv;
    task.step(`Installing ${title} into ${venv}…`);
    await rm(receiptFile, { force: true });
    await rm(venv, { recursive: true, force: true });
    await runPython(systemPython, ["-m", "venv", venv], task);
    await pipInstall(python, requirements, task);
    await writeFile(receiptFile, receipt);
    return venv;
  } finally {
    release();
  }
}
