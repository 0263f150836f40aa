import { Argument, Command, Option } from "commander";
import { normalizeServerUrl } from "../../../api/address.ts";
import type { Settings } from "../../config/settings.ts";
import { openWorkTree } from "../../vcs/detect.ts";
import { LOOPBACK, portOption, runApp, siteAddress } from "../appCommand.ts";
import { agreedTeamApp, runningAppFor } from "../open/findApp.ts";
import { pageInApp, parseArgument, readTarget } from "../open/target.ts";
import { openBrowser } from "../openBrowser.ts";
import { optionalBridge } from "../optionalBridge.ts";
import { isSameSite, namedTeamApp } from "../shared/appLinks.ts";
import { type NamedServer, namedServer, projectSettings } from "../shared/project.ts";
import { appRoot, runningApps } from "../shared/runningApps.ts";
import { confirmForBrowser, trustedNetworkOptions } from "../shared/serverAccess.ts";
import { Terminal } from "../shared/terminal.ts";
import { dispatcherFor } from "../shared/transport.ts";

const DEFAULT_PORT = 7540;

interface OpenOptions {
  server?: string;
  port?: number;
  open: boolean;
}

interface Context {
  options: OpenOptions;
  settings: Settings;
  terminal: Terminal;
}

async function startApp(
  { options, settings, terminal }: Context,
  server?: NamedServer,
  page = "",
): Promise<void> {
  if (!server) {
    throw new Error(
      "Which Review Board? Give --server URL, or set REVIEWBOARD_URL in .reviewboardrc.\n" +
        "To try Slipway on sample data, run `slipway demo`. For the other commands, `slipway --help`.",
    );
  }
  const { port, open } = options;
  const site = siteAddress(await confirmForBrowser(server, settings, terminal));
  const network = trustedNetworkOptions(settings, {}, terminal);
  const { startAppServer } = await import("../../server/appServer.ts");
  const app = await startAppServer({
    dispatcher: await dispatcherFor(network, site.href),
    storageDispatcher: await dispatcherFor({ ...network, clientCert: undefined }, site.href),
    bridge: await optionalBridge(process.cwd()),
    offersWebLogin: true,
    isListed: true,
    site,
    host: LOOPBACK,
    port: port ?? DEFAULT_PORT,
    mayUseOtherPort: port === undefined,
  });
  await runApp({ ...app, url: pageInApp(app.url, page) }, site, { open });
}

/** Opens a page in the team's Slipway, or else in one that is running, or else in a new one. */
async function openPage(context: Context, argument: number | URL, named?: NamedServer): Promise<void> {
  const { options, settings, terminal } = context;
  const running = await runningApps();
  const team = namedTeamApp(settings);
  const known = [
    named && normalizeServerUrl(named.address),
    team,
    ...running.flatMap((app) => [app.site, appRoot(app)]),
  ];
  // A clone must not be able to turn an HTTPS link into an HTTP one.
  const isUsable = (site = ""): boolean =>
    argument instanceof URL && [argument.protocol, "https:"].some((scheme) => site.startsWith(scheme));
  const { site, page } = readTarget(argument, known.filter(isUsable) as string[]);
  const show = async (appUrl: string): Promise<void> => {
    // The browser gets the bridge's secret. What is printed does not, so that it can be pasted anywhere.
    terminal.say(pageInApp(appRoot({ url: appUrl }), page));
    if (options.open) await openBrowser(pageInApp(appUrl, page));
  };

  const linkedApp = site && site === team ? team : running.find((app) => appRoot(app) === site)?.url;
  if (linkedApp) return show(linkedApp);

  const [onlySite, ...otherSites] = new Set(running.map((app) => app.site));
  const address = site ?? (named || otherSites.length > 0 ? undefined : onlySite);
  const server = address ? { address } : named;
  if (options.port === undefined) {
    // SLIPWAY_URL says nothing of which server it shows. For another than the usual one, its numbers would be wrong.
    const isUsualServer = !site || !named || isSameSite(site, named.address);
    const teamApp = isUsualServer && (await agreedTeamApp(settings, server?.address, terminal));
    const existing = teamApp || (server && runningAppFor(server.address, running)?.url);
    if (existing) return show(existing);
  }
  await startApp(context, server, page);
}

async function open(argument: number | URL | undefined, options: OpenOptions): Promise<void> {
  const cwd = process.cwd();
  const settings = await projectSettings(cwd);
  const context = { options, settings, terminal: new Terminal() };
  const named = options.server
    ? { address: options.server }
    : await namedServer(settings, () => openWorkTree({ cwd }));
  await (argument ? openPage(context, argument, named) : startApp(context, named));
}

export function createCommand(): Command {
  return new Command("open")
    .description("open the app in a browser; inside a work tree it can also post and land (the default)")
    .addArgument(
      new Argument(
        "[request]",
        "a request's number, or the address of any page; opens in SLIPWAY_URL or a running Slipway, if there is one",
      ).argParser(parseArgument),
    )
    .addOption(
      new Option("--server <url>", "the Review Board server; otherwise from .reviewboardrc").env(
        "SLIPWAY_SERVER",
      ),
    )
    .addOption(portOption(`start a Slipway on this port; otherwise ${DEFAULT_PORT} or the next free one`))
    .option("--no-open", "print the address without starting a browser")
    .addHelpText(
      "after",
      `
Examples:
  slipway
  slipway open --server https://reviews.example.com
  slipway open 42
  slipway open https://reviews.example.com/r/42/diff/1-2/`,
    )
    .action(open);
}
