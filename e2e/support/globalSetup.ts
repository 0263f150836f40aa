// Runs once before all tests: builds Slipway, and starts the Review Board and the app that they share.

import { readFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { execa } from "execa";
import { packagePath } from "../../src/node/packagePath.ts";
import { runAtHome, SLIPWAY, whenServing } from "./commands.ts";
import { startServer } from "./startServer.ts";
import type { ServerHandle } from "./testServer.ts";
import { pythonTool } from "./tools.ts";

async function build(): Promise<void> {
  const part = process.env.SLIPWAY_TEST_BUILD;
  if (part !== "none") await execa("npm", ["run", part ? `build:${part}` : "build"], { cwd: packagePath() });
}

async function sharedServer(): Promise<{ handle: ServerHandle; stop?(): Promise<void> }> {
  const file = process.env.SLIPWAY_TEST_SERVER;
  if (!file) return startServer();
  try {
    const handle: ServerHandle = JSON.parse(await readFile(file, "utf8"));
    await fetch(`${handle.url}api/info/`);
    return { handle };
  } catch (cause) {
    throw new Error(`No server answers for SLIPWAY_TEST_SERVER. Run \`npm run test:server -- ${file}\`.`, {
      cause,
    });
  }
}

export default async function globalSetup(): Promise<() => Promise<void>> {
  const [server] = await Promise.all([sharedServer(), build(), pythonTool("rbt")]);
  const serve = [SLIPWAY, "serve", "--server", server.handle.url, "--port", "0"];
  const app = await whenServing(runAtHome(tmpdir(), process.execPath, serve));
  // Playwright's workers inherit the environment, which is how they learn these addresses.
  process.env.SLIPWAY_TEST_RUN = JSON.stringify({ server: server.handle, appUrl: app.url });
  return async () => {
    await app.stop();
    await server.stop?.();
  };
}
