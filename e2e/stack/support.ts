import { expect, type Json, type Run, type TestUser } from "../support/index.ts";

export const NAMES = ["one", "two", "three", "four", "five"];

/** Fifty numbered lines. Each commit of the stack edits its own ten. */
export const LONG_FILE = Array.from({ length: 50 }, (_, index) => `line ${index + 1}\n`).join("");

/** Adds a line to the tenth of the file that belongs to `name`, which moves the lines of the commits above. */
export function withLine(file: string, name: string, text = name): string {
  return file.replace(`line ${NAMES.indexOf(name) * 10 + 5}\n`, `$&${text}\n`);
}

export interface PostedStack {
  ids: number[];
  /** For each commit, its action and what changed, such as "update diff". */
  actions: string[];
  dropped: number[];
  warnings: string[];
}

/** Reads the result of `slipway post --stack --json`, which must have succeeded. */
export async function postedStack(run: Run): Promise<PostedStack> {
  const { exitCode, stdout, stderr } = await run;
  expect(exitCode, `${stdout}${stderr}`).toBe(0);
  const { stack, dropped, warnings = [] } = JSON.parse(String(stdout));
  return {
    ids: stack.map((entry: Json) => entry.review_request_id),
    actions: stack.map(({ action, changes }: Json) => [action, ...changes].join(" ")),
    dropped: dropped.map((entry: Json) => entry.review_request_id),
    warnings,
  };
}

/** The published summary, dependencies and number of revisions of each request. */
export function published({ api }: TestUser, ids: number[]): Promise<[string, number[], number][]> {
  return Promise.all(
    ids.map(async (id): Promise<[string, number[], number]> => {
      const { review_request: request } = await api.get(`review-requests/${id}/`, { expand: "diffs" });
      const dependencies = request.depends_on.map(({ href }: Json) => Number(href.split("/").at(-2)));
      return [request.summary, dependencies, request.diffs.length];
    }),
  );
}

/** The first file of a revision, as the server rebuilds it from the parent diff and the diff. */
export async function patchedFile({ api }: TestUser, id: number, revision: number): Promise<string> {
  const { files } = await api.get(`review-requests/${id}/diffs/${revision}/files/`);
  return (await api.fetch(files[0].links.patched_file.href, { headers: { accept: "text/plain" } })).text();
}
