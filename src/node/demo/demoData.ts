import { appendFile, mkdir, readFile, rename, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { execa } from "execa";
import type { DemoAccounts } from "../../domain/demoAccounts.ts";
import { decodeText } from "../../domain/text/decode.ts";
import { cacheFolder } from "./cacheFolder.ts";
import type { Task } from "./progress.ts";
import { runPython, WITHOUT_DEMO } from "./python.ts";
import { createSite, pythonScript, type ReviewBoard } from "./reviewBoard.ts";

const FORMAT = 1;
const PROJECT = "tidewater";

/** Must match the users in sample/team.yaml. */
export const USERNAMES = ["ann", "bob", "mei", "omar", "zoe"];
export const PASSWORD = "demo";
export const DEMO_ACCOUNTS: DemoAccounts = { usernames: USERNAMES, password: PASSWORD };

/**
 * The content of demo.json. It is written last, so if it is missing, the demo's data is incomplete and is made again.
 */
export interface DemoRecord {
  format: number;
  /**
   * Review Board's port, chosen at the first start and then reused. The browser's storage is keyed by the server's
   * address, so unsent text survives a restart, and a reset (with a new port) leaves no stale diffs.
   */
  serverPort?: number;
}

/** The demo's folder in the cache. */
export class DemoData {
  readonly folder = cacheFolder("demo");
  readonly site = join(this.folder, "site");
  readonly workTree = join(this.folder, PROJECT);
  private readonly recordFile = join(this.folder, "demo.json");

  /** Undefined if the data has not been created yet. */
  async read(): Promise<DemoRecord | undefined> {
    const bytes = await readFile(this.recordFile).catch((error: NodeJS.ErrnoException) => {
      if (error.code !== "ENOENT") throw error;
    });
    if (!bytes) return undefined;
    const startOver = "Start over with `slipway demo --reset` (in a clone: `npm start -- --reset`).";
    let record: DemoRecord;
    try {
      record = JSON.parse(decodeText(bytes).text);
    } catch {
      throw new Error(`${this.recordFile} is damaged: it is not JSON. ${startOver}`);
    }
    if (record?.format !== FORMAT)
      throw new Error(`Another version of Slipway made ${this.folder}. ${startOver}`);
    return record;
  }

  async create(reviewBoard: ReviewBoard, task: Task): Promise<DemoRecord> {
    task.step("Writing the sample data…");
    await rm(this.recordFile, { force: true });
    await rm(this.folder, { recursive: true, force: true, maxRetries: 3 });
    await createSite(reviewBoard, this.site);
    await runPython(reviewBoard.python, [pythonScript("seed.py"), this.site, this.workTree, PASSWORD], task);
    await mkdir(join(this.workTree, ".git/info"), { recursive: true });
    await appendFile(join(this.workTree, ".git/info/exclude"), "/.reviewboardrc\n");
    return this.write({ format: FORMAT });
  }

  /** Saves the server's port, and writes its address into the work tree's `.reviewboardrc`. */
  async pointAt(server: URL): Promise<void> {
    await this.write({ format: FORMAT, serverPort: Number(server.port) });
    const file = join(this.workTree, ".reviewboardrc");
    const setting = `REVIEWBOARD_URL = "${server.href}"`;
    const fresh = `${setting}\nREPOSITORY = "${PROJECT}"\nBRANCH = "main"\nLAND_DEST_BRANCH = "main"\n`;
    const current = await readFile(file, "utf8").catch(() => fresh);
    const updated = current.replace(/^REVIEWBOARD_URL\b.*/m, setting);
    await mkdir(this.workTree, { recursive: true });
    await writeFile(file, updated.includes(setting) ? updated : fresh);
  }

  private async write(record: DemoRecord): Promise<DemoRecord> {
    await writeFile(`${this.recordFile}.new`, JSON.stringify(record));
    await rename(`${this.recordFile}.new`, this.recordFile);
    return record;
  }
}

/** Review Board reads the sample repository with `git`, and applies diffs with `patch`. */
export async function requirePrograms(): Promise<void> {
  for (const program of ["git", "patch"]) {
    if ((await execa(program, ["--version"], { reject: false })).failed) {
      throw new Error(`The demo needs the program \`${program}\`, which is not on PATH.\n\n${WITHOUT_DEMO}`);
    }
  }
}
