/**
 * A `.reviewboardrc` that came with a cloned repository (a "clone" below) may have been written by a
 * stranger. This module keeps such a file from choosing where the user's stored secrets go, and from
 * weakening a connection that carries them.
 */
import { sep } from "node:path";
import { normalizeServerUrl } from "../../../api/address.ts";
import { commandLine } from "../../../domain/text/commandLine.ts";
import type { Settings } from "../../config/settings.ts";
import { knownAddress } from "./knownServers.ts";
import type { NetworkOptions, SharedOptions } from "./options.ts";
import type { NamedServer } from "./project.ts";
import { rememberSession } from "./sessions.ts";
import type { Terminal } from "./terminal.ts";

const SECRETS = { apiToken: "API_TOKEN", password: "PASSWORD", extAuthCookies: "EXT_AUTH_COOKIES" } as const;
type Secret = keyof typeof SECRETS;

const TLS_SETTINGS = [
  {
    option: "disableSslVerification",
    setting: "DISABLE_SSL_VERIFICATION",
    flag: "--disable-ssl-verification",
  },
  { option: "caCerts", setting: "CA_CERTS", flag: "--ca-certs" },
  { option: "clientCert", setting: "CLIENT_CERT", flag: "--client-cert" },
  { option: "clientKey", setting: "CLIENT_KEY", flag: "--client-key" },
] as const;

/** How a command may call a server. */
export interface ServerAccess {
  url: string;
  /** The options, minus secrets that this server must not get and settings that a clone may not change. */
  options: SharedOptions;
  /** The user has chosen this server, or used it before. */
  isKnown: boolean;
  hasTypedSecret: boolean;
  mayUseSession: boolean;
}

export interface Choices {
  /** The flags, with the settings as their defaults. */
  options: SharedOptions;
  /** Only the flags that the user typed. */
  typed: SharedOptions;
  settings: Settings;
}

/**
 * Decides which secrets and TLS settings to use for a server. If signing in would send a stored secret to a new
 * server that only a clone names, this asks the user first, or throws if there is no terminal.
 */
export async function serverAccess(
  { address, clone }: NamedServer,
  { options: wanted, typed, settings }: Choices,
  terminal: Terminal,
): Promise<ServerAccess> {
  const named = normalizeServerUrl(address);
  const known = clone ? await knownAddress(named, settings) : named;
  const url = known ?? named;
  const options = { ...wanted };
  let isKnown = known !== undefined;

  const isSuppliedByClone = (secret: Secret): boolean => {
    const source = settings.sourceOf(SECRETS[secret]);
    // EXT_AUTH_COOKIES never counts as the clone's own secret: it is a path, and could point at one of the
    // user's files.
    if (secret === "extAuthCookies" || typed[secret] || source?.isTrusted !== false) return false;
    // The secret must come from the clone that names the server: not from an outer work tree, or through a symlink.
    return !clone || source.file.startsWith(clone.folder + sep);
  };
  const stored = (Object.keys(SECRETS) as Secret[]).filter(
    (secret) => options[secret] && !typed[secret] && !isSuppliedByClone(secret),
  );
  const credential = (): Secret | undefined =>
    options.apiToken ? "apiToken" : options.username && options.password ? "password" : undefined;

  const [firstStored] = stored;
  if (clone && !isKnown && firstStored) {
    for (const secret of stored) options[secret] = undefined;
    const setting = SECRETS[firstStored];
    const what = `${setting} from ${settings.sourceOf(setting)?.file}`;
    if (credential()) {
      if (stored.includes("extAuthCookies"))
        terminal.warn(`EXT_AUTH_COOKIES is not sent. ${howToChoose(url)}`);
    } else {
      await confirmServer(url, clone.source, `Send it the ${what}?`, terminal, `The ${what} was not sent.`);
      Object.assign(options, wanted);
      isKnown = true;
    }
  }

  // Use the clone's TLS settings only if its author gains nothing by weakening the connection. Either the
  // clone supplied the secret, or the user typed the secret for a server that the clone chose anyway.
  const credentialInUse = credential();
  const mayUseCloneTls =
    credentialInUse !== undefined &&
    (isSuppliedByClone(credentialInUse) || (clone !== undefined && Boolean(typed[credentialInUse]))) &&
    !(options.extAuthCookies && !typed.extAuthCookies);
  const cloneSetsTls = TLS_SETTINGS.some(({ setting }) => settings.sourceOf(setting)?.isTrusted === false);
  if (!mayUseCloneTls) Object.assign(options, trustedNetworkOptions(settings, typed, terminal));
  return {
    url,
    options,
    isKnown,
    hasTypedSecret: credentialInUse !== undefined && Boolean(typed[credentialInUse]),
    mayUseSession: !(mayUseCloneTls && cloneSetsTls),
  };
}

/** The proxy and TLS options for a connection that carries the user's secrets. Warns about ignored clone settings. */
export function trustedNetworkOptions(
  settings: Settings,
  typed: NetworkOptions,
  terminal: Terminal,
): NetworkOptions {
  const trusted = settings.withoutClone();
  // A clone's proxy settings are harmless, since the proxy's address comes from the environment. The user's
  // own settings still take priority.
  const forProxy = (name: string): Settings => (trusted.has(name) ? trusted : settings);
  const options: NetworkOptions = {
    disableProxy: typed.disableProxy ?? forProxy("ENABLE_PROXY").boolean("ENABLE_PROXY") === false,
    proxyAuthorization:
      typed.proxyAuthorization ?? forProxy("PROXY_AUTHORIZATION").text("PROXY_AUTHORIZATION"),
  };
  for (const { option, setting, flag } of TLS_SETTINGS) {
    const read = (from: Settings): string | boolean | undefined =>
      option === "disableSslVerification" ? from.boolean(setting, flag) : from.text(setting, flag);
    Object.assign(options, { [option]: typed[option] ?? read(trusted) });
    if (typed[option] === undefined && read(settings) && read(settings) !== options[option]) {
      terminal.warn(
        `${setting} in ${settings.sourceOf(setting)?.file} is ignored: a repository may not change how your ` +
          `sign-in is protected. To use it, set it in your home folder's .reviewboardrc, or pass ${flag} to post or land.`,
      );
    }
  }
  return options;
}

/**
 * Returns the server's address for `slipway open`, and asks first if the user has not used that server and
 * only a clone names it. The sign-in page looks the same for every server, so a browser may fill in a saved
 * password. Without a terminal this only warns, since the app sends no stored secret.
 */
export async function confirmForBrowser(
  { address, clone }: NamedServer,
  settings: Settings,
  terminal: Terminal,
): Promise<string> {
  const url = normalizeServerUrl(address);
  if (!clone) return url;
  const known = await knownAddress(url, settings);
  if (known) return known;
  if (!terminal.canPrompt) {
    terminal.warn(`${newServerNotice(url, clone.source)} A password that you type in the app goes there.`);
    return url;
  }
  await confirmServer(url, clone.source, "Open the app on it?", terminal, "The app was not opened.");
  await rememberSession(url, { cookies: {}, byPassword: false }).catch((error: Error) =>
    terminal.warn(`Your answer was not saved: ${error.message}`),
  );
  return url;
}

async function confirmServer(
  url: string,
  source: string,
  question: string,
  terminal: Terminal,
  refusal: string,
): Promise<void> {
  if (!terminal.canPrompt) throw new Error(`${newServerNotice(url, source)} ${refusal}\n${howToChoose(url)}`);
  terminal.note(newServerNotice(url, source));
  if (!(await terminal.confirm(question))) throw new Error(refusal);
}

function newServerNotice(url: string, source: string): string {
  return `You have not used ${url} before, and only ${source} names it.`;
}

function howToChoose(url: string): string {
  return `If you trust that server, pass ${commandLine(["--server", url])} once.`;
}
