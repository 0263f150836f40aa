import { Command, Option } from "commander";
import { openWorkTree } from "../../vcs/detect.ts";
import { LOOPBACK, portOption, runApp, siteAddress } from "../appCommand.ts";
import { optionalBridge } from "../optionalBridge.ts";
import { namedServer, projectSettings } from "../shared/project.ts";
import { confirmForBrowser, trustedNetworkOptions } from "../shared/serverAccess.ts";
import { Terminal } from "../shared/terminal.ts";
import { dispatcherFor } from "../shared/transport.ts";

const DEFAULT_PORT = 7540;

interface OpenOptions {
  server?: string;
  port?: number;
  open: boolean;
}

async function openApp({ port, open, ...options }: OpenOptions): Promise<void> {
  const cwd = process.cwd();
  const terminal = new Terminal();
  const settings = await projectSettings(cwd);
  const server = options.server
    ? { address: options.server }
    : await namedServer(settings, () => openWorkTree({ cwd }));
  if (!server) {
    throw new Error(
      "Which Review Board? Give --server URL, or set REVIEWBOARD_URL in .reviewboardrc.\n" +
        "To try Slipway on sample data, run `slipway demo`. For the other commands, `slipway --help`.",
    );
  }
  const site = siteAddress(await confirmForBrowser(server, settings, terminal));
  const network = trustedNetworkOptions(settings, {}, terminal);
  const { startAppServer } = await import("../../server/appServer.ts");
  const app = await startAppServer({
    dispatcher: await dispatcherFor(network, site.href),
    storageDispatcher: await dispatcherFor({ ...network, clientCert: undefined }, site.href),
    bridge: await optionalBridge(cwd),
    offersWebLogin: true,
    site,
    host: LOOPBACK,
    port: port ?? DEFAULT_PORT,
    mayUseOtherPort: port === undefined,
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
