import { Command, Option } from "commander";
import { LOOPBACK, portOption, runApp, siteAddress } from "../appCommand.ts";
import { optionalBridge } from "../optionalBridge.ts";
import { findServerUrl } from "../shared/project.ts";
import { dispatcherFromSettings } from "../shared/transport.ts";

const DEFAULT_PORT = 7540;

interface OpenOptions {
  server?: string;
  port?: number;
  open: boolean;
}

async function openApp({ port, open, ...options }: OpenOptions): Promise<void> {
  const cwd = process.cwd();
  const server = options.server ?? (await findServerUrl(cwd));
  if (!server) {
    throw new Error(
      "Which Review Board? Give --server URL, or set REVIEWBOARD_URL in .reviewboardrc.\n" +
        "To try Slipway on sample data, run `slipway demo`. For the other commands, `slipway --help`.",
    );
  }
  const site = siteAddress(server);
  const { startAppServer } = await import("../../server/appServer.ts");
  const app = await startAppServer({
    dispatcher: await dispatcherFromSettings(cwd, site.href),
    bridge: await optionalBridge(cwd),
    personal: true,
    site,
    host: LOOPBACK,
    port: port ?? DEFAULT_PORT,
    anyPort: port === undefined,
  });
  await runApp(app, site, { open });
}

export function createCommand(): Command {
  return new Command("open")
    .description("open the app in a browser; inside a work tree it can also post and land (the default)")
    .addOption(
      new Option("--server <url>", "the Review Board server; otherwise from .reviewboardrc").env(
        "SLIPWAY_SERVER",
      ),
    )
    .addOption(portOption(`the port to listen on; otherwise ${DEFAULT_PORT} or the next free one`))
    .option("--no-open", "print the address without starting a browser")
    .addHelpText(
      "after",
      `
Examples:
  slipway
  slipway open --server https://reviews.example.com`,
    )
    .action(openApp);
}
