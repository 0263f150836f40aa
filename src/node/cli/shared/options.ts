import { InvalidArgumentError, type Option } from "commander";
import { IgnoredOption, type RbtCommand, SettingOption } from "./rbtCommand.ts";
import type { RbtoolsFlags } from "./rbtoolsOptions.ts";
import { COLOR_MODES, type ColorMode } from "./styledText.ts";

export interface NetworkOptions {
  disableProxy?: boolean;
  proxyAuthorization?: string;
  disableSslVerification?: boolean;
  caCerts?: string;
  clientKey?: string;
  clientCert?: string;
}

export interface SharedOptions extends NetworkOptions, RbtoolsFlags {
  server?: string;
  username?: string;
  password?: string;
  apiToken?: string;
  webLogin?: boolean;
  openBrowser?: boolean;
  extAuthCookies?: string;
  disableCookieStorage?: boolean;
  repository?: string;
  repositoryUrl?: string;
  repositoryType?: string;
  trackingBranch?: string;
  svnUsername?: string;
  svnPassword?: string;
  svnPromptPassword?: boolean;
  svnShowCopiesAsAdds?: "y" | "n";
  debug?: boolean;
  json?: boolean;
  color?: ColorMode;
}

/** The options of a command that uses both the server and a work tree. */
export function addSharedOptions(command: RbtCommand): RbtCommand {
  return addServerOptions(
    command.addOptions("Repository", [
      new SettingOption("--repository <name>", "the repository's name on the server", "REPOSITORY"),
      new SettingOption("--repository-url <url>", "its address, in place of the remote's", "REPOSITORY_URL"),
      new SettingOption("--repository-type <type>", "the version control system", "REPOSITORY_TYPE"),
      new SettingOption(
        "--tracking-branch <branch>",
        "the remote branch that yours began from",
        "TRACKING_BRANCH",
      ),
    ]),
  );
}

/** The options of a command that needs no work tree. */
export function addServerOptions(command: RbtCommand): RbtCommand {
  return addOutputOptions(
    command.addOptions("Server", [
      new SettingOption("--server <url>", "the Review Board server", "REVIEWBOARD_URL"),
      new SettingOption("--username <name>", "sign in as this user", "USERNAME"),
      new SettingOption("--password <password>", "the user's password", "PASSWORD"),
      new SettingOption("--api-token <token>", "sign in with an API token", "API_TOKEN"),
      new SettingOption("--web-login", "sign in through the browser", "WEB_LOGIN"),
      new SettingOption(
        "--ext-auth-cookies <file>",
        "also send the cookies in this file",
        "EXT_AUTH_COOKIES",
      ),
      new SettingOption(
        "--disable-cookie-storage",
        "neither read nor save a session",
        "SAVE_COOKIES",
        "opposite",
      ),
      new SettingOption("--disable-proxy", "ignore http_proxy and https_proxy", "ENABLE_PROXY", "opposite"),
      new SettingOption(
        "--proxy-authorization <value>",
        "the Proxy-Authorization header",
        "PROXY_AUTHORIZATION",
      ),
      new SettingOption("--disable-ssl-verification", "trust any certificate", "DISABLE_SSL_VERIFICATION"),
      new SettingOption("--ca-certs <file>", "more certificate authorities to trust", "CA_CERTS"),
      new SettingOption("--client-cert <file>", "a TLS client certificate", "CLIENT_CERT"),
      new SettingOption("--client-key <file>", "the key of that certificate", "CLIENT_KEY"),
      ...ignoredOptions("--disable-cache", "--disable-cache-storage", "--cache-location <file>"),
    ]),
  );
}

/** The options that each of rbt's commands has. */
export function addOutputOptions(command: RbtCommand): RbtCommand {
  return command.addOptions("Output", [
    new SettingOption("--json", "print the result as JSON", "JSON_OUTPUT"),
    new SettingOption("-d, --debug", "show each call and program, without secrets", "DEBUG"),
    new SettingOption("--open-browser", "open pages in the browser", "OPEN_BROWSER").hideHelp(),
    new SettingOption("--color <when>", "colour the output", "COLOR_MODE").choices(COLOR_MODES),
  ]);
}

/** Options of rbt that do nothing in Slipway. They are accepted so that scripts keep working. */
export function ignoredOptions(...flags: string[]): Option[] {
  return flags.map((flag) => new IgnoredOption(flag).hideHelp());
}

export function parseRequestId(text: string): number {
  if (!/^[1-9]\d{0,9}$/.test(text))
    throw new InvalidArgumentError("It must be the number of a review request.");
  return Number(text);
}

export function parseWholeNumber(text: string): number {
  if (!/^\d{1,10}$/.test(text)) throw new InvalidArgumentError("It must be a whole number.");
  return Number(text);
}
