import { mkdir, rm, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { runAtHome } from "../support/commands.ts";
import { type Files, findOnPath, test } from "../support/index.ts";

/** Skips the file's tests where a program is missing. CI installs them all, so there it fails instead. */
export function needs(program: string): void {
  test.skip(!findOnPath(program) && !process.env.CI, `${program} is not installed`);
}

/** Debian's Breezy works only with the python3 beside it. */
export function pathFor(program: string): string {
  return `${dirname(findOnPath(program) ?? program)}:${process.env.PATH}`;
}

/** A folder in which a test runs a version control program, as a user whose home is `home`. */
export class Checkout {
  constructor(
    readonly program: string,
    readonly home: string,
    readonly path: string,
  ) {}

  /** Another folder, from this one. */
  at(path: string): Checkout {
    return new Checkout(this.program, this.home, join(this.path, path));
  }

  /** Gives the output. Throws if the program fails. */
  async run(...args: string[]): Promise<string> {
    const author = "Test Author <author@example.com>";
    const env = { LC_ALL: "C.UTF-8", PATH: pathFor(this.program), HGUSER: author, BRZ_EMAIL: author };
    const result = await runAtHome(this.home, this.program, args, { cwd: this.path, env });
    if (result.failed) throw new Error(result.message);
    return String(result.stdout);
  }

  async write(files: Files): Promise<void> {
    for (const [name, content] of Object.entries(files)) {
      const path = join(this.path, name);
      await mkdir(dirname(path), { recursive: true });
      await (content === null ? rm(path) : writeFile(path, content));
    }
  }
}

/** The smallest picture: one transparent pixel. `shade` makes another of the same kind. */
export function picture(shade = 0): Buffer {
  const gif = Buffer.from("R0lGODlhAQABAIAAAAAAAP///yH5BAEAAAAALAAAAAABAAEAAAIBRAA7", "base64");
  gif[13] = shade;
  return gif;
}

/** What every system starts with, and the change that each posts. */
export const BEFORE = {
  "café menu.txt": "soup\nbread\n",
  "src/gate.c": "int oil = 0;\nint hinge = 1;\n",
  "old.txt": "gone\n",
};
export const AFTER = {
  "café menu.txt": "soup\ncrème brûlée",
  "src/gate.c": "int oil = 1;\nint hinge = 1;\n",
  "src/new file.txt": "fresh\n",
};

/** That change as the server should rebuild it: [before, after] by path. */
export function expectedFiles(folder = ""): Record<string, [string, string]> {
  return {
    [`${folder}café menu.txt`]: [BEFORE["café menu.txt"], AFTER["café menu.txt"]],
    [`${folder}old.txt`]: [BEFORE["old.txt"], ""],
    [`${folder}src/gate.c`]: [BEFORE["src/gate.c"], AFTER["src/gate.c"]],
    [`${folder}src/new file.txt`]: ["", AFTER["src/new file.txt"]],
  };
}
