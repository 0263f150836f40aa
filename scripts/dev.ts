// `npm run dev`: Vite on the server in SLIPWAY_SERVER, or else on the demo's.
import { execa } from "execa";
import { stopSignal } from "../src/node/cli/appCommand.ts";
import { PASSWORD, USERNAMES } from "../src/node/demo/demoData.ts";
import { withDemoServer } from "../src/node/demo/demoServer.ts";

async function runVite(server: string, stop: AbortSignal): Promise<void> {
  const { exitCode } = await execa("vite", process.argv.slice(2), {
    env: { SLIPWAY_SERVER: server },
    stdio: "inherit",
    preferLocal: true,
    reject: false,
    cancelSignal: stop,
  });
  if (!stop.aborted) process.exitCode = exitCode ?? 1;
}

if (process.env.SLIPWAY_SERVER) {
  await runVite(process.env.SLIPWAY_SERVER, stopSignal());
} else {
  await withDemoServer({}, ({ site, stop }) => {
    console.log(`On the demo's data. Sign in as ${USERNAMES[0]}, with the password ${PASSWORD}.`);
    return runVite(site.url.href, stop);
  });
}
