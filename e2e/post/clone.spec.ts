/** What the `.reviewboardrc` of a cloned repository can and cannot do with the user's secrets. */
import { mkdir, readFile, rm, symlink, writeFile } from "node:fs/promises";
import { createServer } from "node:http";
import { createServer as createSecureServer } from "node:https";
import { join } from "node:path";
import { PassThrough } from "node:stream";
import { SLIPWAY } from "../support/commands.ts";
import { test as base, expect, relayTo, selfSigned } from "./support.ts";

/** Python lends the command a terminal. */
const ON_TERMINAL = ["-c", "import pty, sys; pty.spawn(sys.argv[1:])", process.execPath, SLIPWAY];

const test = base.extend<{
  /** The real server at another address, and the secrets that reached it there. */
  other: { url: string; secrets: string[] };
  inClone(text: string): Promise<void>;
  inHome(text: string): Promise<void>;
}>({
  async other({ listen, rb }, use) {
    const secrets: string[] = [];
    const server = createServer(relayTo(rb.url)).on("request", ({ headers }) =>
      secrets.push(...[headers.authorization, headers.cookie].filter((header) => header !== undefined)),
    );
    await use({ url: `http://127.0.0.1:${await listen(server)}/`, secrets });
  },
  async inClone({ repository }, use) {
    await repository.commit({ "src/hinge.txt": "oiled\n" }, "Oil the hinge");
    await use((text) => repository.write({ ".reviewboardrc": text }));
  },
  inHome: ({ home, ann: _ }, use) => use((text) => writeFile(join(home, ".reviewboardrc"), text)),
});

test("a new server that only the clone names gets no stored secret", async ({
  post,
  posted,
  slipway,
  repository,
  other,
  inClone,
  inHome,
  ann,
  home,
}) => {
  const refusal = new RegExp(`not used ${other.url} before.*was not sent.*pass --server ${other.url}`, "s");
  const server = `REVIEWBOARD_URL = "${other.url}"\n`;
  await inClone(server);
  expect(await post()).toMatchObject({ exitCode: 1, stderr: expect.stringMatching(refusal) });
  const landing = await slipway(["land", "--dest", "main"], { cwd: repository.workTree });
  expect(landing.stderr).toMatch(refusal);

  const token = await ann.token();
  const tree = JSON.stringify(repository.workTree);
  await inHome(`TREES = {${tree}: {"API_TOKEN": "${token}"}}`);
  await inClone(`${server}TREES = {"elsewhere": {}}`);
  expect((await post()).stderr, "a secret in the user's TREES").toMatch(refusal);
  await inHome(`API_TOKEN = "${token}"`);
  await inClone(`TREES = {${tree}: {"REVIEWBOARD_URL": "${other.url}"}}`);
  expect((await post()).stderr, "a server in the clone's TREES").toMatch(refusal);

  await inHome("");
  await inClone(`import os\n${server}API_TOKEN = os.environ["TOKEN"]`);
  expect((await post([], { env: { TOKEN: token } })).stderr).toContain("Slipway does not run");

  await writeFile(join(home, "cookies"), "127.0.0.1\tFALSE\t/\tFALSE\t0\tsso\tsecret\n");
  await inClone(`${server}EXT_AUTH_COOKIES = "${join(home, "cookies")}"`);
  expect((await post()).stderr, "a cookie file that the clone points at").toMatch(refusal);

  await writeFile(join(home, "private"), `API_TOKEN = "${token}"`);
  await inClone(server);
  await symlink(join(home, "private"), join(repository.workTree, "src/.reviewboardrc"));
  expect((await post([], { cwd: join(repository.workTree, "src") })).stderr, "a link").toMatch(refusal);
  expect(other.secrets).toEqual([]);

  // Signing in with the clone's own token must not make its server one that the user has used.
  await inHome(`API_TOKEN = "${token}"`);
  await inClone(`${server}USERNAME = "admin"\nPASSWORD = "admin-password"`);
  await posted(["--dry-run"]);
  await inClone(server);
  expect((await post()).stderr).toMatch(refusal);
  expect(other.secrets.join()).not.toContain(token);

  await posted(["--dry-run", "--server", other.url]);
  await posted(["--dry-run"]);
});

test("a server that the user has chosen or used keeps working", async ({
  post,
  posted,
  rbt,
  other,
  inClone,
  inHome,
  ann,
  rb,
  home,
}) => {
  const sessions = join(home, ".slipway-sessions.json");
  const works = async (...args: string[]): Promise<void> => {
    await posted(["--dry-run", ...args]);
    await rm(sessions);
  };
  await inClone(`REVIEWBOARD_URL = "${rb.url}dashboard/"`);
  await works();

  const token = await ann.token();
  await inHome(`API_TOKEN = "${token}"`);
  await works("--api-token", token);

  const sample = await readFile(new URL("fixtures/sessions-v1.json", import.meta.url), "utf8");
  await writeFile(sessions, sample.replace(/http:[^"]+/, rb.url));
  await works();

  await rbt(["login", "--server", rb.url, "--username", ann.username, "--password", ann.password]);
  await works();
  // rbt's cookie file does not say which port its session belongs to.
  await inClone(`REVIEWBOARD_URL = "${other.url}"`);
  expect((await post()).stderr).toContain("was not sent");
  await inHome("");
  expect((await post()).stderr).toContain("Not signed in");
  expect(other.secrets).toEqual([]);
});

test("a terminal is asked about a new server, once", async ({ run, posted, repository, other, inClone }) => {
  await inClone(`REVIEWBOARD_URL = "${other.url}"`);
  async function answering(answer: string, ...args: string[]): Promise<string> {
    const input = new PassThrough();
    const running = run("python3", [...ON_TERMINAL, ...args], {
      cwd: repository.workTree,
      input: input as never,
    });
    running.stdout.on("data", (text) => /\[y\/N\]/.test(text) && input.end(`${answer}\r`));
    return (await running).stdout;
  }
  expect(await answering("n", "open", "--no-open")).toContain("The app was not opened");
  expect(await answering("n", "post")).toMatch(/Send it the PASSWORD from .*was not sent/s);
  expect(other.secrets).toEqual([]);
  expect(await answering("y", "post", "--dry-run")).not.toContain("was not sent");
  await posted(["--dry-run"]);
});

test("a clone cannot weaken a connection that carries the user's secret", async ({
  post,
  posted,
  run,
  listen,
  startApp,
  repository,
  inClone,
  inHome,
  ann,
  rb,
  home,
}) => {
  await mkdir(join(home, "tls"));
  const { cert, pem } = await selfSigned(run, join(home, "tls"));
  const url = `https://127.0.0.1:${await listen(createSecureServer(pem, relayTo(rb.url)))}/`;
  const token = await ann.token();
  const users = `REVIEWBOARD_URL = "${url}"\nAPI_TOKEN = "${token}"\n`;
  await inHome(users);

  await inClone(`DISABLE_SSL_VERIFICATION = True\nCA_CERTS = "${cert}"`);
  const { stderr } = await post();
  expect(stderr).toMatch(/ignored.*--disable-ssl-verification.*ignored.*--ca-certs.*self-signed/s);
  expect((await post(["--server", url, "--api-token", token])).stderr).toContain("self-signed");
  const app = await startApp(["open"], { cwd: repository.workTree });
  expect((await fetch(new URL("/_rb/api/", app.url))).status).toBe(502);

  await inHome(`${users}CA_CERTS = "${cert}"`);
  await posted(["--dry-run"]);

  // The session that has just been saved is a secret too.
  await inHome("");
  await inClone(`REVIEWBOARD_URL = "${url}"\nDISABLE_SSL_VERIFICATION = True`);
  expect((await post()).stderr).toContain("self-signed");
  await posted(["--dry-run", "--api-token", token]);
});
