import { randomBytes } from "node:crypto";
import { existsSync } from "node:fs";
import { copyFile, cp, mkdir, mkdtemp, rename, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { packagePath } from "../packagePath.ts";
import type { Task } from "./progress.ts";
import { runPython } from "./python.ts";
import { ensureVenv, type VenvRecipe, venvProgram } from "./venv.ts";

const VERSION = "8.1";

/** Review Board 7.0 sets no upper limit on paramiko, and fails to start with paramiko 4. */
const EXTRA_REQUIREMENTS: Record<string, string[]> = { "7.0": ["paramiko<4"] };

/** The folder of an empty site, which is made once and then copied. The number is the version of its format. */
const TEMPLATE = "slipway-site-1";

/** A rate limit too high to reach. The demo and the tests do not share their server with anyone. */
const UNLIMITED = "1000000/h";

export interface ReviewBoard {
  python: string;
  template: string;
}

export interface SiteOptions {
  /** Django settings, such as `SITE_ROOT: "/rb/"` or `API_ANONYMOUS_LIMIT_RATE: "20/h"`. */
  settings?: Record<string, unknown>;
  /** What an administrator sets in the server's own pages, such as `auth_require_sitewide_login: true`. */
  siteconfig?: Record<string, unknown>;
}

export function pythonScript(name: string): string {
  return packagePath("src/node/demo/python", name);
}

async function makeTemplate({ python, template }: ReviewBoard, task: Task): Promise<void> {
  task.step("Making a Review Board site…");
  const scratch = await mkdtemp(`${template}-`);
  try {
    await runPython(python, [pythonScript("make_template.py"), scratch], task);
    await rename(join(scratch, "site"), template);
  } catch (error) {
    // Another process may have got there first, with the same result.
    if (!existsSync(template)) throw error;
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}

export function reviewBoardRecipe(version = VERSION): VenvRecipe {
  return {
    name: `reviewboard-${version}`,
    title: `Review Board ${version} (once: about 400 MB)`,
    requirements: [
      `ReviewBoard==${version}`,
      "waitress>=3,<4",
      "whitenoise>=6,<7",
      ...(EXTRA_REQUIREMENTS[version] ?? []),
    ],
  };
}

export async function installReviewBoard(task: Task, version = VERSION): Promise<ReviewBoard> {
  const venv = await ensureVenv(reviewBoardRecipe(version), task);
  const reviewBoard = { python: venvProgram(venv, "python"), template: join(venv, TEMPLATE) };
  if (!existsSync(reviewBoard.template)) await makeTemplate(reviewBoard, task);
  return reviewBoard;
}

/** Makes a site with no users and no data. */
export async function createSite(
  { template }: ReviewBoard,
  folder: string,
  options: SiteOptions = {},
): Promise<void> {
  await mkdir(folder, { recursive: true, mode: 0o700 });
  await cp(template, folder, { recursive: true, verbatimSymlinks: true });
  await copyFile(pythonScript("settings_template.py"), join(folder, "conf/settings_local.py"));
  const settings = {
    SECRET_KEY: randomBytes(32).toString("hex"),
    API_ANONYMOUS_LIMIT_RATE: UNLIMITED,
    API_AUTHENTICATED_LIMIT_RATE: UNLIMITED,
    LOGIN_LIMIT_RATE: UNLIMITED,
    ...options.settings,
  };
  await writeFile(
    join(folder, "conf/slipway.json"),
    JSON.stringify({ settings, siteconfig: options.siteconfig ?? {} }),
  );
}
