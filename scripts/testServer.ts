// Keeps a test server running, so that runs with SLIPWAY_TEST_SERVER=FILE need not each start one.
import { rm, writeFile } from "node:fs/promises";
import { resolve } from "node:path";
import { startServer } from "../e2e/support/startServer.ts";
import { stopSignal, whenAborted } from "../src/node/cli/appCommand.ts";

const file = resolve(process.argv[2] ?? ".test-server.json");
const stop = stopSignal();
const server = await startServer();
await writeFile(file, JSON.stringify(server.handle), { mode: 0o600 });
console.log(`Review Board is at ${server.url}\nRun tests on it with SLIPWAY_TEST_SERVER=${file}`);
await whenAborted(stop);
await server.stop();
await rm(file, { force: true });
