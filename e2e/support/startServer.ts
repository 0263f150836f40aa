import { randomBytes } from "node:crypto";
import { mkdtemp, realpath, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { terminalTask } from "../../src/node/demo/progress.ts";
import { createSite, installReviewBoard, type SiteOptions } from "../../src/node/demo/reviewBoard.ts";
import { startSite } from "../../src/node/demo/siteProcess.ts";
import { packagePath } from "../../src/node/packagePath.ts";
import { ADMIN, TestServer } from "./testServer.ts";

/** The real hasher spends a fifth of a second on each call that carries a password. */
const TEST_SETTINGS = { PASSWORD_HASHERS: ["django.contrib.auth.hashers.MD5PasswordHasher"] };

export interface ServerOptions extends SiteOptions {
  /** Further environment variables for the server's process. */
  env?: Record<string, string>;
  port?: number;
}

export interface OwnServer extends TestServer {
  /** Ends the server's process, keeping its data and its address for `resume`. */
  halt(): Promise<void>;
  resume(): Promise<void>;
  /** Ends it and deletes its data. */
  stop(): Promise<void>;
}

/** A throwaway Review Board with an admin and nothing else. */
export async function startServer({
  env,
  port,
  settings,
  siteconfig,
}: ServerOptions = {}): Promise<OwnServer> {
  const reviewBoard = await installReviewBoard(terminalTask(), process.env.SLIPWAY_TEST_REVIEWBOARD);
  const folder = await realpath(await mkdtemp(join(tmpdir(), "slipway-site-")));
  await createSite(reviewBoard, folder, { settings: { ...TEST_SETTINGS, ...settings }, siteconfig });

  const secret = randomBytes(16).toString("hex");
  const launch = {
    script: packagePath("e2e/support/serve_for_tests.py"),
    env: { ...env, SLIPWAY_TEST_SECRET: secret },
  };
  let site = await startSite(reviewBoard, folder, { ...launch, port });
  const server = new TestServer({ url: site.url.href, folder, python: reviewBoard.python, secret });
  await server.python(
    "from django.contrib.auth.models import User\nUser.objects.create_superuser(**args)",
    ADMIN,
  );

  return Object.assign(server, {
    halt: () => site.stop(),
    async resume() {
      site = await startSite(reviewBoard, folder, { ...launch, port: Number(site.url.port) });
      if (site.url.href !== server.url)
        throw new Error(`Something took the port of ${server.url} meanwhile.`);
    },
    async stop() {
      await site.stop();
      await rm(folder, { recursive: true, force: true });
    },
  });
}
