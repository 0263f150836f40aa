import { appendFile, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import type { Json } from "../support/index.ts";
import { expect, pick, test } from "./support.ts";

test("logout ends the session that login made, and rbt's too", async ({ rb, home, slipway, rbt }) => {
  const ann = await rb.user("ann");
  await writeFile(join(home, ".reviewboardrc"), `REVIEWBOARD_URL = "${rb.url}"\n`);
  const login = ["login", "--username", ann.username, "--password"];
  expect((await slipway([...login, "wrong"])).exitCode).toBe(1);
  expect((await slipway([...login, ann.password])).stdout).toContain(`as ${ann.username}.`);
  expect((await rbt([...login, ann.password])).exitCode).toBe(0);
  const ours = JSON.parse(await readFile(join(home, ".slipway-sessions.json"), "utf8")).sessions[rb.url]
    .cookies.rbsessionid;
  const theirs = /rbsessionid\t(\w+)/.exec(await readFile(join(home, ".rbtools-cookies"), "utf8"))?.[1];
  const areLive = (): Promise<boolean[]> =>
    Promise.all(
      [ours, theirs].map(async (id) => {
        const response = await rb.anonymous.fetch("session/", { headers: { cookie: `rbsessionid=${id}` } });
        return (await response.json()).session.authenticated;
      }),
    );
  expect(await areLive()).toEqual([true, true]);

  expect((await slipway(["logout"])).stdout).toContain("now signed out");
  expect(await areLive()).toEqual([false, false]);
  expect(await slipway(["logout"])).toMatchObject({
    exitCode: 0,
    stdout: expect.stringContaining("already"),
  });
  expect(await slipway(["status", "--all"])).toMatchObject({
    exitCode: 1,
    stderr: expect.stringContaining("Not signed in"),
  });
});

test("aliases, rbt-* programs and list-repo-types work as in rbt", async ({ compared }) => {
  const result = await compared(async ({ home, run, json }) => {
    const aliases = {
      show: "api-get $1 --only-fields=authenticated --only-links=",
      say: "!echo $2 and $1; exit 3",
      hello: "diff",
    };
    await appendFile(join(home, ".reviewboardrc"), `ALIASES = ${JSON.stringify(aliases)}\n`);
    await writeFile(join(home, "bin/rbt-hello"), '#!/bin/sh\necho "hello $1"; exit 4\n', { mode: 0o755 });
    const commands = [
      "show session",
      "say a b",
      "hello you",
      "alias --dry-run say a b",
      "alias --dry-run none",
    ];
    const ran = await Promise.all(
      commands.map(async (words) => pick(await run(words.split(" ")), "exitCode stdout")),
    );
    const { repository_types } = await json("list-repo-types");
    return {
      ran: ran.slice(0, -1),
      missing: ran.at(-1).exitCode,
      here: repository_types.filter((type: Json) => type.detected),
    };
  });
  expect(result).toMatchObject({
    ran: [
      { stdout: expect.stringContaining('"authenticated": true') },
      { exitCode: 3, stdout: "b and a" },
      { exitCode: 4 },
      { exitCode: 0 },
    ],
    missing: 1,
    here: [{ name: "git", tool: "Git" }],
  });
});

test("a clone's alias that could do harm runs only once agreed to, and only until it changes", async ({
  rb,
  side,
}) => {
  const { repository, run } = await side("slipway");
  const define = (mine: string): Promise<void> => {
    const aliases = {
      mine,
      away: `status --server ${rb.url}`,
      st: "status --all",
      loop: "loop",
      post: "diff",
    };
    return repository.write({ ".reviewboardrc": `ALIASES = ${JSON.stringify(aliases)}\n` });
  };
  const refusal = { exitCode: 1, stdout: "", stderr: expect.stringContaining("It was not run.") };
  await define("!rbt st | tr a-z A-Z");
  const [shell, away, plain, list] = await Promise.all(
    [["mine"], ["away"], ["st"], ["alias", "--list"]].map((args) => run(args, { input: "y\n" })),
  );
  expect([shell, away]).toMatchObject([refusal, refusal]);
  expect(plain.stdout).toBe("No review requests found.");
  expect(list.stdout).toMatch(/mine = .*\n +Asks before.*\n(.*\n)*.*post = diff\n +Not used/);

  await run(["alias", "--allow", "mine"]);
  await run(["alias", "--allow", "loop"]);
  expect((await run(["mine"])).stdout).toBe("NO REVIEW REQUESTS FOUND.");
  expect((await run(["loop"])).stderr).toContain("loop → loop");
  await define("!echo changed");
  expect(await run(["mine"])).toMatchObject(refusal);
  expect((await run(["help", "mine"])).stdout).toContain("for the shell command: echo changed");
});

/** Types a line and Tab into an interactive shell on a pseudo-terminal, and then has the shell echo the line. */
const PRESS_TAB = String.raw`
import os, pty, re, sys
pid, terminal = pty.fork()
if pid == 0:
    os.execvp(sys.argv[1], sys.argv[1].split() + sys.argv[3:])
def type_until(keys, pattern):
    os.write(terminal, keys.encode())
    seen = ""
    while not (found := re.search(pattern, seen)):
        seen += os.read(terminal, 4096).decode(errors="replace")
    return found
type_until(sys.argv[2] + "; echo ready$((1+1))\n", "ready2")
print(type_until("rbt review add-d\t--col\tnev\t\x01printf '<%s>' \n", r"<rbt>.*>").group(0))
`;

test("setup-completion completes in bash, zsh and fish, under rbt's name too", async ({ side }) => {
  const { shell } = await side("slipway");
  const setUp = (name: string): string => `alias rbt=slipway; eval "$(slipway setup-completion ${name})"`;
  const options = { env: { TERM: "vt100" } };
  const [bash, zsh, fish] = await Promise.all([
    shell("python3", ["-c", PRESS_TAB, "bash", setUp("bash"), "--norc"], options),
    shell(
      "python3",
      ["-c", PRESS_TAB, "zsh", `bindkey -e; autoload compinit; compinit -u; ${setUp("zsh")}`, "-f"],
      options,
    ),
    shell("fish", [
      "-c",
      "alias rbt=slipway; slipway setup-completion fish | source; complete -C 'rbt review add-d'; complete -C 'slipway attach 1 gat'",
    ]),
  ]);
  for (const { stdout, stderr } of [bash, zsh])
    expect(stdout, stderr).toBe("<rbt><review><add-diff-comment><--color><never>");
  expect(fish.stdout, fish.stderr).toMatch(/^add-diff-comment\tcomment on lines of a file\ngate\.txt/);
});
