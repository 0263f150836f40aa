import { mkdir, writeFile } from "node:fs/promises";
import { delimiter, dirname, join } from "node:path";
import { runAtHome, SLIPWAY } from "../support/commands.ts";
import {
  test as base,
  expect,
  type GitRepository,
  type Json,
  type Run,
  type RunOptions,
  type TestUser,
} from "../support/index.ts";
import { pythonTool } from "../support/tools.ts";

export { expect };

export const GATE = Array.from({ length: 20 }, (_, index) => `line ${index + 1}\n`).join("");

/** rbt or Slipway, with a user, a home folder and a repository of its own. */
export interface Side {
  tool: "rbt" | "slipway";
  /** The server and this user's token are in the home folder's `.reviewboardrc`. */
  ann: TestUser;
  home: string;
  /** On the new branch `topic`, which tracks origin/main. */
  repository: GitRepository;
  /** Runs any program in the work tree, with the tool on PATH under its own name. */
  shell(program: string, args: string[], options?: RunOptions): Run;
  run(args: string[], options?: RunOptions): Run;
  /** Runs a command with `--json`, expecting success. The command's words go in `command`, before the flag. */
  json(command: string, ...args: (string | number)[]): Promise<Json>;
}

interface Fixtures {
  side(tool: Side["tool"]): Promise<Side>;
  /**
   * Does the same with rbt and with Slipway, at once, and expects the same result. Gives Slipway's. What differs
   * between any two runs, such as IDs and generated names, is masked.
   */
  compared(journey: (side: Side) => Promise<Json>): Promise<Json>;
}

/** Masks an ID but keeps its type, since rbt gives some as text. */
function masked(result: Json, { home }: Side): Json {
  const text = JSON.stringify(result, (key, value) =>
    /(^|_)id$/.test(key) && /^\d+$/.test(String(value)) ? typeof value : value,
  );
  return JSON.parse(
    text
      .replaceAll(home, "HOME")
      .replace(/-[\da-f]{8}\b/g, "")
      .replace(/(?<=\/|#review)\d+(?=[/"])/g, "N"),
  );
}

export const test = base.extend<Fixtures>({
  side: ({ rb, home: root }, use) =>
    use(async (tool) => {
      const home = join(root, tool);
      const files = { "gate.txt": GATE, "src/hinge.txt": "dry\n", "old.txt": "old\n" };
      const [ann, repository, rbt] = await Promise.all([
        rb.user("ann"),
        rb.gitRepository(files),
        pythonTool("rbt"),
      ]);
      await repository.git("checkout", "--track", "-b", "topic", "origin/main");
      const bin = join(home, "bin");
      await mkdir(bin, { recursive: true });
      await writeFile(
        join(home, ".reviewboardrc"),
        `REVIEWBOARD_URL = "${rb.url}"\nAPI_TOKEN = "${await ann.token()}"\n`,
      );
      await writeFile(join(bin, "slipway"), `#!/bin/sh\nexec "${process.execPath}" "${SLIPWAY}" "$@"\n`, {
        mode: 0o755,
      });
      const PATH = [bin, ...(tool === "rbt" ? [dirname(rbt)] : []), process.env.PATH].join(delimiter);

      const shell: Side["shell"] = (program, args, options) =>
        runAtHome(home, program, args, {
          cwd: repository.workTree,
          ...options,
          env: { PATH, ...options?.env },
        });
      const run: Side["run"] = (args, options) => shell(tool, args, options);
      async function json(command: string, ...args: (string | number)[]): Promise<Json> {
        const { exitCode, stdout, stderr } = await run([
          ...command.split(" "),
          "--json",
          ...args.map(String),
        ]);
        expect(exitCode, `${tool} ${command}: ${stdout}${stderr}`).toBe(0);
        // rbt 7.0 builds the JSON of `review` and `status-update`, but fails to print it.
        return tool === "rbt" && stdout === "" ? undefined : JSON.parse(stdout);
      }
      return { tool, ann, home, repository, shell, run, json };
    }),

  compared: ({ side }, use) =>
    use(async (journey) => {
      const [theirs, ours] = await Promise.all(
        (["rbt", "slipway"] as const).map(async (tool) => {
          const own = await side(tool);
          return masked(await journey(own), own);
        }),
      );
      expect(ours).toEqual(theirs);
      return ours;
    }),
});

/** The exit codes of commands that do not depend on one another. Their words have no spaces. */
export async function exitCodes({ run }: Side, ...commands: string[]): Promise<(number | undefined)[]> {
  return Promise.all(commands.map(async (command) => (await run(command.split(" "))).exitCode));
}

export function pick(object: Json, names: string): Json {
  return Object.fromEntries(names.split(" ").map((name) => [name, object[name]]));
}

/** A request's published reviews with their comments, as the server has them. */
export async function storedReviews({ api }: TestUser, id: number): Promise<Json[]> {
  const kinds = ["diff_comments", "general_comments", "file_attachment_comments"];
  const { reviews } = await api.get(`review-requests/${id}/reviews/`, { expand: kinds.join(",") });
  return reviews.map((review: Json) => ({
    ...pick(review, "body_top body_bottom body_top_text_type ship_it"),
    comments: kinds
      .flatMap((kind) => review[kind])
      .map((comment) => pick(comment, "text text_type issue_opened first_line num_lines")),
  }));
}
