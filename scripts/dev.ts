// `npm run dev`: Vite on the server in SLIPWAY_SERVER, or else on the demo's, with the demo's work tree.
import { execa } from "execa";
import { stopSignal } from "../src/node/cli/appCommand.ts";
import { DEMO_ACCOUNTS } from "../src/node/demo/demoData.ts";
import { withDemoServer } from "../src/node/demo/demoServer.ts";

async function runVite(env: Record<string, string>, stop: AbortSignal): Promise<void> {
  const { exitCode } = await execa("vite", process.argv.slice(2), {
    env,
    stdio: "inherit",
    preferLocal: true,
    reject: false,
    cancelSignal: stop,
  });
  if (!stop.aborted) process.exitCode = exitCode ?? 1;
}

if (process.env.SLIPWAY_SERVER) {
  await runVite({}, stopSignal());
} else {
  await withDemoServer({}, ({ site, data, stop }) => {
    console.log(`Using the demo's data, and its work tree ${data.workTree}`);
    const env = {
      SLIPWAY_SERVER: site.url.href,
      SLIPWAY_WORK_TREE: data.workTree,
      SLIPWAY_DEMO_ACCOUNTS: JSON.stringify(DEMO_ACCOUNTS),
    };
    return runVite(env, stop);
  });
}
