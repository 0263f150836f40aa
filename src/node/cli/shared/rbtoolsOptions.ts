/** The flags and settings that are passed on to RBTools, where it makes the diff. */
import { Option } from "commander";
import type { Settings } from "../../config/settings.ts";
import type { DriverOptions } from "../../vcs/driver.ts";

export interface RbtoolsFlags {
  p4Client?: string;
  p4Port?: string;
  p4Passwd?: string;
  tfsLogin?: string;
  tfCmd?: string;
  tfsShelvesetOwner?: string;
}

const SWITCHES = ["GIT_USE_EXT_DIFF", "JJ_COMMITS_USE_GIT_SHA", "SUPPRESS_CLIENT_WARNINGS"];

/** `typed` has only the flags that the user typed. */
export function rbtoolsOptions(settings: Settings, typed: RbtoolsFlags = {}): DriverOptions["rbtools"] {
  return () => {
    const isFromClone = (name: string): boolean => settings.sourceOf(name)?.isTrusted === false;
    const refuse = (name: string, why: string, flag: string): never => {
      const { file } = settings.sourceOf(name) ?? {};
      throw new Error(
        `${file} came with the work tree, and its ${name} ${why}. To allow that, pass ${flag}.`,
      );
    };
    if (!typed.tfCmd && isFromClone("TF_CMD")) refuse("TF_CMD", "names a program to run", "--tf-cmd");
    const hasOwnPassword = typed.p4Passwd || (settings.has("P4_PASSWD") && !isFromClone("P4_PASSWD"));
    if (!typed.p4Port && isFromClone("P4_PORT") && hasOwnPassword)
      refuse("P4_PORT", "names the server that would get your password", "--p4-port");
    return {
      options: {
        p4_client: typed.p4Client ?? settings.text("P4_CLIENT", "--p4-client"),
        p4_port: typed.p4Port ?? settings.text("P4_PORT", "--p4-port"),
        p4_passwd: typed.p4Passwd ?? settings.text("P4_PASSWD", "--p4-passwd"),
        tf_cmd: typed.tfCmd ?? settings.text("TF_CMD", "--tf-cmd"),
        tfs_login: typed.tfsLogin,
        tfs_shelveset_owner: typed.tfsShelvesetOwner,
      },
      config: Object.fromEntries(SWITCHES.map((name) => [name, settings.boolean(name)])),
    };
  };
}

export function perforceAndTfsOptions(): Option[] {
  return [
    new Option("--p4-client <name>", "the Perforce client [P4_CLIENT]"),
    new Option("--p4-port <port>", "the Perforce server [P4_PORT]"),
    new Option("--p4-passwd <password>", "the Perforce password or ticket [P4_PASSWD]"),
    new Option("--tfs-login <login>", "the TFS user, as NAME@DOMAIN,PASSWORD"),
    new Option("--tf-cmd <path>", "the tf program [TF_CMD]"),
    new Option("--tfs-shelveset-owner <name>", "whose shelveset to post"),
  ];
}
