import { once } from "node:events";
import { readFile, writeFile } from "node:fs/promises";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import {
  test as base,
  expect,
  type GitRepository,
  type Json,
  passOn,
  type Run,
  type RunOptions,
  type TestUser,
} from "../support/index.ts";

export { expect };

export const GATE = Array.from({ length: 20 }, (_, index) => `line ${index + 1}\n`).join("");

interface Fixtures {
  /** The author, whose server and password are in the home folder's `.reviewboardrc`. */
  ann: TestUser;
  /** On the new branch `topic`, which tracks origin/main. */
  repository: GitRepository;
  /** `slipway post` in the work tree. */
  post(args?: string[], options?: RunOptions): Run;
  /** The same, expecting success. Gives the request's ID. */
  posted(args?: string[], options?: RunOptions): Promise<number>;
  /** What the server has for a request, or for its draft if it has one. */
  stored(id: number): Promise<Json>;
  /** Starts a server of the test's own on loopback, until the test ends. Gives its port. */
  listen(server: Server): Promise<number>;
}

export const test = base.extend<Fixtures>({
  async ann({ rb, home }, use) {
    const ann = await rb.user("ann");
    const settings = { REVIEWBOARD_URL: rb.url, USERNAME: ann.username, PASSWORD: ann.password };
    const lines = Object.entries(settings).map(([name, value]) => `${name} = "${value}"\n`);
    await writeFile(join(home, ".reviewboardrc"), lines.join(""));
    await use(ann);
  },

  async repository({ rb }, use) {
    const repository = await rb.gitRepository({
      "gate.txt": GATE,
      "src/hinge.txt": "dry\n",
      "dos.txt": "a\r\nb\r\n",
      "old.txt": "old\n",
    });
    await repository.git("checkout", "--track", "-b", "topic", "origin/main");
    await use(repository);
  },

  post: ({ slipway, repository, ann: _ }, use) =>
    use((args = [], options) => slipway(["post", ...args], { cwd: repository.workTree, ...options })),

  posted: ({ post }, use) =>
    use(async (args = [], options) => {
      const result = await post(["--json", ...args], options);
      expect(result.exitCode, result.stdout + result.stderr).toBe(0);
      return JSON.parse(result.stdout).review_request_id;
    }),

  stored: ({ ann }, use) => use((id) => storedRequest(ann, id)),

  async listen({}, use) {
    const servers: Server[] = [];
    await use(async (server) => {
      servers.push(server);
      await once(server.listen(0, "127.0.0.1"), "listening");
      return (server.address() as AddressInfo).port;
    });
    for (const server of servers) server.close().closeAllConnections();
  },
});

function pick(object: Json, names: string): Json {
  return Object.fromEntries(names.split(" ").map((name) => [name, object[name]]));
}

export async function storedRequest({ api }: TestUser, id: number): Promise<Json> {
  const { review_request: request } = await api.get(`review-requests/${id}/`, { expand: "draft" });
  const draft = request.draft?.[0];
  const fields = draft ?? request;
  const titles = (links: Json[]): string[] => links.map(({ title }) => title).sort();
  const drafted = draft ? (await api.get(`review-requests/${id}/draft/diffs/`)).diffs : [];
  const diff = [...(await api.get(request.links.diffs.href)).diffs, ...drafted].at(-1);
  return {
    ...pick(request, "public status created_with_history"),
    ...pick(fields, "summary description description_text_type testing_done branch bugs_closed commit_id"),
    extra_data: { ...request.extra_data, ...draft?.extra_data },
    testingType: fields.testing_done && fields.testing_done_text_type,
    hasDraft: draft !== undefined,
    people: titles(fields.target_people),
    groups: titles(fields.target_groups),
    dependsOn: titles(fields.depends_on),
    ...(diff && (await storedDiff(api, diff))),
  };
}

async function storedDiff(api: TestUser["api"], diff: Json): Promise<Json> {
  const { links } = diff;
  const { files } = await api.get((links.files ?? links.draft_files).href);
  const listed = await api.get((links.commits ?? links.draft_commits).href);
  const patch = await api.fetch(links.self.href, { headers: { accept: "text/x-patch" } });
  const commitFields =
    "commit_id parent_id commit_message author_name author_email author_date committer_name committer_date";
  return {
    ...pick(diff, "revision base_commit_id basedir"),
    losses: diff.extra_data.slipway_losses,
    patch: await patch.text(),
    paths: files.map((file: Json) => file.dest_file),
    files: files.map((file: Json) => ({
      ...pick(file, "source_file source_revision dest_detail status binary"),
      parent: file.extra_data.parent_source_revision,
      hasContent: "dest_attachment" in file.links,
    })),
    commits: (listed.commits ?? listed.draft_commits).map((commit: Json) => pick(commit, commitFields)),
  };
}

/** A user's requests in every state, drafts included. */
export async function requestsOf(user: TestUser): Promise<Json[]> {
  return (await user.api.get("review-requests/", { "from-user": user.username, status: "all" }))
    .review_requests;
}

export type Handler = (request: IncomingMessage, response: ServerResponse) => void;

/** Passes a request on to the real server, whether it came as to a proxy or as to the server itself. */
export function relayTo(serverUrl: string): Handler {
  return (request, response) =>
    passOn(request, serverUrl).then(
      (reply) => reply.pipe(response.writeHead(reply.statusCode ?? 502, reply.headers)),
      () => response.destroy(),
    );
}

/** The real server, with `fault` in front of the calls whose method and path match. */
export function withFault(serverUrl: string, calls: RegExp, fault: Handler): Server {
  const relay = relayTo(serverUrl);
  return createServer((request, response) =>
    (calls.test(`${request.method} ${request.url}`) ? fault : relay)(request, response),
  );
}

/** A key and a certificate for 127.0.0.1, as files in `folder` and as the options of a server. */
export async function selfSigned(run: (program: string, args: string[]) => Run, folder: string) {
  const [key, cert] = [join(folder, "key.pem"), join(folder, "cert.pem")];
  await run("openssl", [
    ..."req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test".split(" "),
    ...["-addext", "subjectAltName=IP:127.0.0.1", "-keyout", key, "-out", cert],
  ]);
  return {
    key,
    cert,
    pem: { key: await readFile(key), cert: await readFile(cert), ca: await readFile(cert) },
  };
}
