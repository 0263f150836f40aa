import { once } from "node:events";
import { readFile, rm, stat, writeFile } from "node:fs/promises";
import { createServer } from "node:http";
import { createServer as createSecureServer } from "node:https";
import { connect } from "node:net";
import { join } from "node:path";
import { PassThrough, pipeline } from "node:stream";
import { SLIPWAY } from "../support/commands.ts";
import { expect, relayTo, requestsOf, selfSigned, test } from "./support.ts";

test.beforeEach(async ({ repository, rb, home, ann: _ }) => {
  await rm(join(home, ".reviewboardrc"));
  await repository.git("config", "reviewboard.url", rb.url);
  await repository.commit({ "src/hinge.txt": "oiled\n" }, "Oil the hinge");
});

test("a password signs in once, and only its owner can read the session", async ({
  post,
  posted,
  ann,
  home,
}) => {
  expect((await post()).stderr).toContain("Not signed in");
  expect((await post(["--username", ann.username, "--password", "wrong"])).stderr).toContain(
    "did not accept",
  );

  const args = ["--dry-run", "--username", ann.username, "--password", ann.password];
  await posted([...args, "--disable-cookie-storage"]);
  expect((await post()).stderr).toContain("Not signed in");

  await posted(args);
  const file = join(home, ".slipway-sessions.json");
  expect((await stat(file)).mode & 0o777).toBe(0o600);
  expect(await readFile(file, "utf8")).not.toContain(ann.password);
  // As Notepad saves it, after someone has removed a server by hand.
  await writeFile(file, `\ufeff${await readFile(file, "utf8")}`, "utf16le");
  await posted();
  expect(await requestsOf(ann)).toHaveLength(1);
});

test("a token works, and --debug shows no secret", async ({ post, ann, repository }) => {
  const token = await ann.token();
  await repository.git("remote", "add", "fork", "https://ann:hunter2@git.example.com/fork.git");
  const { stderr, exitCode } = await post(["--debug", "--api-token", token]);
  expect(exitCode).toBe(0);
  expect(stderr).toMatch(/>>> Running git .*>>> POST http.*review-requests\/ 201/s);
  expect(stderr).not.toMatch(new RegExp(`${token}|hunter2|rbsessionid`));
});

test("a password is not held to the limits of a token used before", async ({ post, posted, ann }) => {
  const readOnly = await ann.token({ resources: { "*": { allow: ["GET"], block: ["*"] } } });
  expect((await post(["--api-token", readOnly])).stderr).toContain("permission");
  await posted(["--username", ann.username, "--password", ann.password]);
});

test("rbt's session carries over, also as a cookie file of any name", async ({
  rbt,
  posted,
  ann,
  rb,
  home,
}) => {
  await rbt(["login", "--server", rb.url, "--username", ann.username, "--password", ann.password]);
  await posted([
    "--dry-run",
    "--disable-cookie-storage",
    "--ext-auth-cookies",
    join(home, ".rbtools-cookies"),
  ]);
  await posted();
  expect(await requestsOf(ann)).toHaveLength(1);
});

test("a terminal is asked for the password, which it does not show, and sees progress", async ({
  run,
  repository,
  ann,
}) => {
  await repository.commit({ "long.txt": "a line of text\n".repeat(20_000) });
  // Python lends the command a terminal.
  const onTerminal = ["-c", "import pty, sys; pty.spawn(sys.argv[1:])", process.execPath, SLIPWAY, "post"];
  const answers = new PassThrough();
  const running = run("python3", onTerminal, { cwd: repository.workTree, input: answers as never });
  const replies = [ann.username, "mistyped", ann.username, ann.password];
  running.stdout.on(
    "data",
    (text) => /(name|Password): \S*$/.test(text) && answers.write(`${replies.shift()}\r`),
  );
  running.stdout.on("data", (text) => /posted/.test(text) && answers.end());
  const { stdout } = await running;
  expect(stdout).toMatch(/is wrong.*[1-9]\d% \[3\/5\] Upload commit.*posted/s);
  expect(stdout).not.toContain(ann.password);
});

test("--web-login takes its token from the server's own page", async ({ post, page, pageProblems, ann }) => {
  const running = post(["--web-login"]);
  const [notice] = await once(running.stderr, "data");
  await page.goto(/http\S+/.exec(notice)?.[0] ?? "");
  await page.getByLabel("Username").fill(ann.username);
  await page.getByLabel("Password").fill(ann.password);
  await page.getByLabel("Password").press("Enter");
  expect((await running).stdout).toContain("posted");
  expect(await requestsOf(ann)).toHaveLength(1);
  // These pages are the server's.
  pageProblems.length = 0;
});

test("goes through a proxy, unless told not to", async ({ post, posted, listen, rb, ann }) => {
  const seen: (string | undefined)[] = [];
  const proxy = createServer(relayTo(rb.url)).on("request", ({ headers }) =>
    seen.push(headers["proxy-authorization"]),
  );
  const env = { http_proxy: `127.0.0.1:${await listen(proxy)}`, no_proxy: "", NO_PROXY: "" };
  const args = ["--api-token", await ann.token(), "--proxy-authorization", "Basic c2VzYW1l"];

  await posted([...args, "--dry-run", "--disable-proxy"], { env });
  await posted([...args, "--dry-run"], { env: { ...env, no_proxy: new URL(rb.url).hostname } });
  expect(seen).toEqual([]);
  expect((await post(args, { env })).stdout).toContain("posted");
  expect(new Set(seen)).toEqual(new Set(["Basic c2VzYW1l"]));
});

test("TLS with a private authority and a client certificate", async ({
  post,
  posted,
  run,
  listen,
  rb,
  ann,
  home,
}) => {
  const { key, cert, pem } = await selfSigned(run, home);
  const port = await listen(createSecureServer({ ...pem, requestCert: true }, relayTo(rb.url)));
  const args = ["--server", `https://127.0.0.1:${port}`, "--api-token", await ann.token()];
  const client = ["--client-cert", cert, "--client-key", key];

  expect((await post([...args, ...client])).stderr).toContain("self-signed certificate");
  expect((await post([...args, "--ca-certs", cert])).stderr).toContain("cannot be reached");
  await posted([...args, ...client, "--disable-ssl-verification", "--dry-run"]);

  let tunnels = 0;
  const proxy = createServer().on("connect", (_, socket) => {
    tunnels++;
    socket.write("HTTP/1.1 200 OK\r\n\r\n");
    pipeline(socket, connect(port, "127.0.0.1"), socket, () => {});
  });
  const env = { https_proxy: `http://127.0.0.1:${await listen(proxy)}`, no_proxy: "", NO_PROXY: "" };
  await posted([...args, ...client, "--ca-certs", cert, "--dry-run"], { env });
  expect(tunnels).toBeGreaterThan(0);

  // Plain HTTP that leads to HTTPS is followed.
  const redirect = createServer(({ url }, response) =>
    response.writeHead(301, { location: `https://127.0.0.1:${port}${url}` }).end(),
  );
  await posted([...args, ...client, "--ca-certs", cert, "--server", `127.0.0.1:${await listen(redirect)}`]);
  expect(await requestsOf(ann)).toHaveLength(1);
});

test("a setting that needs Python names its line, and its flag gets past it", async ({
  post,
  posted,
  ann,
  home,
}) => {
  await writeFile(join(home, ".reviewboardrc"), 'import os\nAPI_TOKEN = os.environ["TOKEN"]\n');
  expect((await post()).stderr).toMatch(/\.reviewboardrc, line 2: API_TOKEN .* pass --api-token/);
  await posted(["--dry-run", "--api-token", await ann.token()]);
});
