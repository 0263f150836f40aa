/**
 * The addresses that commands show to people. With SLIPWAY_URL they lead to the team's Slipway. Commit messages and
 * `--json` must keep the server's own addresses, which hooks and scripts look for.
 */
import { normalizeServerUrl } from "../../../api/address.ts";
import { parseRequestAddress } from "../../../domain/address.ts";
import type { Settings } from "../../config/settings.ts";
import { knownAddress } from "./knownServers.ts";
import type { NamedServer } from "./project.ts";
import { appRoot, runningApps } from "./runningApps.ts";
import type { Terminal } from "./terminal.ts";

const SETTING = "SLIPWAY_URL";

export interface TeamApp {
  /** It ends in a slash. */
  url: string;
  /** Set if only a cloned repository names this address, and the user has not agreed to it: the file that does. */
  unconfirmedIn?: string;
}

/** Ignores the scheme, since a server may have redirected us to HTTPS. */
export function isSameSite(a: string, b: string): boolean {
  const place = (address: string): string => normalizeServerUrl(address).replace(/^https?:/, "");
  return place(a) === place(b);
}

/** The address that the environment or a `.reviewboardrc` gives, whoever wrote it and whichever server it shows. */
export function namedTeamApp(settings: Settings): string | undefined {
  const named = process.env[SETTING] ?? settings.text(SETTING);
  return named ? parseAppUrl(named) : undefined;
}

/** The team's Slipway for a server, if there is one. */
export async function findTeamApp(
  settings: Settings,
  serverUrl: string | undefined,
): Promise<TeamApp | undefined> {
  const url = namedTeamApp(settings);
  if (!url) return undefined;
  const source = process.env[SETTING] ? undefined : settings.sourceOf(SETTING);
  const isFromClone = source?.isTrusted === false;

  // A Slipway shows one server, where the same number is another request. It is the one named beside the setting.
  const ownSettings = source?.isTrusted ? settings.withoutClone() : settings;
  const itsServer = ownSettings.text("REVIEWBOARD_URL") ?? settings.text("REVIEWBOARD_URL");
  if (itsServer && serverUrl && !isSameSite(itsServer, serverUrl)) return undefined;

  // A Local Site has numbers of its own, so only a Slipway that is said to show it will do.
  if (!itsServer && serverUrl && localSite(serverUrl) !== localSite(url)) return undefined;

  // People type their password into that page, so a stranger's repository must not choose it.
  const usersOwn = settings.withoutClone().text(SETTING);
  const isSafe =
    !isFromClone ||
    (serverUrl !== undefined && new URL(url).origin === new URL(normalizeServerUrl(serverUrl)).origin) ||
    (usersOwn !== undefined && parseAppUrl(usersOwn) === url);
  const known = isSafe ? url : await knownAddress(url, settings);
  return known ? { url: known } : { url, unconfirmedIn: source?.file };
}

function localSite(address: string): string | undefined {
  return /\/s\/([^/]+)\//.exec(new URL(normalizeServerUrl(address)).pathname)?.[1];
}

function parseAppUrl(text: string): string {
  try {
    return normalizeServerUrl(text);
  } catch {
    throw new Error(`${SETTING} must look like https://slipway.example.com/, with no user name or password.`);
  }
}

/**
 * The server that a pasted address means. People paste what they see, which may be the address of a Slipway.
 * `usualServer` is the one that the command would use otherwise.
 */
export async function serverBehind(
  address: string,
  settings: Settings,
  usualServer: () => Promise<NamedServer | undefined>,
): Promise<NamedServer> {
  const running = (await runningApps()).find((app) => isSameSite(appRoot(app), address));
  if (running) return { address: running.site };
  // A faulty setting is reported where its address would be printed.
  const named = await findTeamApp(settings, undefined).catch(() => undefined);
  if (!named || !isSameSite(named.url, address)) return { address };
  const server = await usualServer();
  const app = server && (await findTeamApp(settings, server.address));
  if (server && app && !app.unconfirmedIn) return server;
  throw new Error(
    `${named.url} is a Slipway. Give the request's number instead, and its server with --server.`,
  );
}

/** Moves the address of a request's page from the server to a Slipway. Other addresses stay as they are. */
export function addressInApp(appUrl: string, serverAddress: string): string {
  const { site, page } = parseRequestAddress(serverAddress) ?? {};
  return site === undefined || page === "other" ? serverAddress : appUrl + serverAddress.slice(site.length);
}

/**
 * Returns the function that turns a request's `absolute_url`, or an address under it, into the one to print. A
 * problem with the setting is only a warning, since the server's address works too.
 */
export async function appLinks(
  { settings, terminal }: { settings: Settings; terminal: Terminal },
  serverUrl: string,
): Promise<(serverAddress: string) => string> {
  const app = await findTeamApp(settings, serverUrl).catch((error: Error) => terminal.warn(error.message));
  if (app?.unconfirmedIn) {
    terminal.warn(
      `${SETTING} is not used yet: only ${app.unconfirmedIn} names ${app.url}. ` +
        "To agree to it, run `slipway open` with a request's number, or set it in your home folder's .reviewboardrc.",
    );
  }
  return (address) => (app && !app.unconfirmedIn ? addressInApp(app.url, address) : address);
}
