import { Command, InvalidArgumentError } from "commander";
import { LOOPBACK, portOption, requiredServerOption, runApp, siteAddress } from "../appCommand.ts";

const DEFAULT_PORT = 8080;

interface ServeOptions {
  server: string;
  host: string;
  port: number;
  allowHost?: string[];
}

/** People paste a name with its port or its scheme. */
function addHostName(text: string, names: string[] = []): string[] {
  const name = URL.parse(text.includes("://") ? text : `http://${text}`)?.hostname;
  if (!name || name.includes("*"))
    throw new InvalidArgumentError("Give one name, such as slipway.example.com.");
  return [...names, name];
}

async function serve({ server, host, port, allowHost }: ServeOptions): Promise<void> {
  const site = siteAddress(server);
  const { startAppServer } = await import("../../server/appServer.ts");
  await runApp(await startAppServer({ site, host, port, allowedHosts: allowHost }), site, { open: false });
}

export function createCommand(): Command {
  return new Command("serve")
    .description("serve the app for a team or a wall; it keeps no state and no secret")
    .addOption(requiredServerOption("the Review Board server"))
    .option("--host <address>", "the address to listen on; 0.0.0.0 for all", LOOPBACK)
    .addOption(portOption("the port to listen on").default(DEFAULT_PORT))
    .option("--allow-host <name>", "a name that browsers reach the app by; may be repeated", addHostName)
    .addHelpText(
      "after",
      `
Examples:
  slipway serve --server https://reviews.example.com
  slipway serve --server https://example.com/rb/ --host 0.0.0.0 --allow-host slipway.example.com`,
    )
    .action(serve);
}
