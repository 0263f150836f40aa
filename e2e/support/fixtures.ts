// The Playwright fixtures that every end-to-end test can ask for.

import { mkdtemp, realpath, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test as base, expect, type Page } from "playwright/test";
import { type Run, type RunningApp, type RunOptions, runAtHome, SLIPWAY, whenServing } from "./commands.ts";
import { watchForProblems } from "./pageProblems.ts";
import { type OwnServer, type ServerOptions, startServer } from "./startServer.ts";
import { type ServerHandle, TestServer } from "./testServer.ts";
import { pythonTool } from "./tools.ts";
import type { TestUser } from "./user.ts";

interface Fixtures {
  /** The server that all tests share. `page.goto("/r/1/")` reaches the app on it. */
  rb: TestServer;
  /**
   * Signs the user in on `page`, or on the page given. Pass `app` to use an app other than the shared one.
   */
  signIn(user: TestUser, options?: { page?: Page; app?: string }): Promise<void>;
  /** A page in a browser profile of its own, for a second person. */
  newPage(): Promise<Page>;
  /**
   * Uncaught errors and Content-Security-Policy violations. Any that are left at the end fail the test, so a
   * test that expects some must remove them.
   */
  pageProblems: string[];
  /**
   * An empty folder that is deleted after the test. The commands below use it as their home and, by default,
   * as their working folder.
   */
  home: string;
  run(program: string, args: string[], options?: RunOptions): Run;
  slipway(args: string[], options?: RunOptions): Run;
  /** Runs `rbt` from RBTools 7.0, to compare Slipway with. */
  rbt(args: string[], options?: RunOptions): Run;
  /** Starts `slipway serve …` or `slipway open …` on a free port, until the test ends. */
  startApp(args: string[], options?: RunOptions): Promise<RunningApp>;
  /** Starts a separate server for a test that needs other settings. This takes a few seconds. */
  startServer(options?: ServerOptions): Promise<OwnServer>;
}

function currentRun(): { server: ServerHandle; appUrl: string } {
  return JSON.parse(process.env.SLIPWAY_TEST_RUN ?? "");
}

export const test = base.extend<Fixtures>({
  baseURL: ({}, use) => use(currentRun().appUrl),
  rb: ({}, use) => use(new TestServer(currentRun().server)),

  async pageProblems({}, use) {
    const problems: string[] = [];
    await use(problems);
    expect(problems, "uncaught errors and policy violations in the page").toEqual([]);
  },

  async context({ context, pageProblems }, use) {
    await watchForProblems(context, pageProblems);
    await use(context);
  },

  async newPage({ browser, pageProblems }, use) {
    const pages: Page[] = [];
    await use(async () => {
      const context = await browser.newContext();
      await watchForProblems(context, pageProblems);
      const page = await context.newPage();
      pages.push(page);
      return page;
    });
    await Promise.all(pages.map((page) => page.context().close()));
  },

  signIn: ({ page: firstPage }, use) =>
    use(async ({ api }, { page = firstPage, app = currentRun().appUrl } = {}) => {
      const session = new URL(`/_rb${new URL(api.siteUrl).pathname}api/session/`, app);
      await page.request.get(session.href, { headers: api.headers, failOnStatusCode: true });
    }),

  async home({}, use) {
    const home = await realpath(await mkdtemp(join(tmpdir(), "slipway-home-")));
    await use(home);
    await rm(home, { recursive: true, force: true });
  },

  async run({ home }, use) {
    const started: Run[] = [];
    await use((program, args, options) => {
      const run = runAtHome(home, program, args, options);
      started.push(run);
      return run;
    });
    for (const run of started) run.kill();
    await Promise.all(started);
  },

  slipway: ({ run }, use) => use((args, options) => run(process.execPath, [SLIPWAY, ...args], options)),

  async rbt({ run }, use) {
    const program = await pythonTool("rbt");
    await use((args, options) => run(program, args, options));
  },

  startApp: ({ slipway }, use) =>
    use((args, options) => {
      const port = args.includes("--port") ? [] : ["--port", "0"];
      return whenServing(slipway([...args, ...port, ...(args[0] === "serve" ? [] : ["--no-open"])], options));
    }),

  async startServer({}, use) {
    const servers: OwnServer[] = [];
    await use(async (options) => {
      const server = await startServer(options);
      servers.push(server);
      return server;
    });
    await Promise.all(servers.map((server) => server.stop()));
  },
});
