// Starts a real Review Board for tests.

import { randomBytes } from "node:crypto";
import { mkdtemp, realpath, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { terminalTask } from "../../src/node/demo/progress.ts";
import {
  createSite,
  installReviewBoard,
  type ReviewBoard,
  type SiteOptions,
} from "../../src/node/demo/reviewBoard.ts";
import { startSite } from "../../src/node/demo/siteProcess.ts";
import { packagePath } from "../../src/node/packagePath.ts";
import { ADMIN, TestServer } from "./testServer.ts";

/** Django's default password hasher would add a fifth of a second to each call that carries a password. */
export const TEST_SETTINGS = { PASSWORD_HASHERS: ["django.contrib.auth.hashers.MD5PasswordHasher"] };

export interface ServerOptions extends SiteOptions {
  /** Further environment variables for the server's process. */
  env?: Record<string, string>;
  port?: number;
  /** Where to make the site. By default, a temporary folder. */
  folder?: string;
}

export interface OwnServer extends TestServer {
  /** Stops the server's process, but keeps its data and its address for `resume`. */
  halt(): Promise<void>;
  resume(): Promise<void>;
  /** Stops the server and deletes its data. */
  stop(): Promise<void>;
}

function testedReviewBoard(): Promise<ReviewBoard> {
  return installReviewBoard(terminalTask(), process.env.SLIPWAY_TEST_REVIEWBOARD);
}

export async function temporarySiteFolder(): Promise<string> {
  return realpath(await mkdtemp(join(tmpdir(), "slipway-site-")));
}

/** Serves a site that exists already. */
export async function serveSite(folder: string, { env, port }: ServerOptions = {}): Promise<OwnServer> {
  const reviewBoard = await testedReviewBoard();
  const secret = randomBytes(16).toString("hex");
  const launch = {
    script: packagePath("e2e/support/serve_for_tests.py"),
    env: { ...env, SLIPWAY_TEST_SECRET: secret },
  };
  let site = await startSite(reviewBoard, folder, { ...launch, port });
  const server = new TestServer({ url: site.url.href, folder, python: reviewBoard.python, secret });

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

/** Starts a Review Board that has an admin account and no other data. */
export async function startServer(options: ServerOptions = {}): Promise<OwnServer> {
  const folder = options.folder ?? (await temporarySiteFolder());
  const settings = { ...TEST_SETTINGS, ...options.settings };
  await createSite(await testedReviewBoard(), folder, { settings, siteconfig: options.siteconfig });
  const server = await serveSite(folder, options);
  await server.python(
    "from django.contrib.auth.models import User\nUser.objects.create_superuser(**args)",
    ADMIN,
  );
  return server;
}
