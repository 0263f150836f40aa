import { commandLine } from "../../domain/text/commandLine.ts";

/** The user's choices for a landing. */
export interface LandOptions {
  requestId: number;
  destination: string;
  /** The local branch to land. Without one, the patch on the server lands. */
  source?: string;
  squash: boolean;
  push: boolean;
  close: boolean;
  deleteBranch: boolean;
  recursive: boolean;
  allowUnreviewed: boolean;
}

/** The landing settings from `.reviewboardrc`, as they are sent to the page. */
export interface LandSettings
  extends Partial<Pick<LandOptions, "destination" | "squash" | "push" | "close" | "deleteBranch">> {
  repository?: string;
  excludePatterns: string[];
}

/**
 * Builds the equivalent command, with explicit flags so that `.reviewboardrc` cannot change it. `request` is
 * an ID or a URL.
 */
export function landCommand(options: LandOptions, request = String(options.requestId)): string {
  const { source, destination, squash, push, close, deleteBranch } = options;
  const flag = (name: string, isOn: boolean): string => (isOn ? `--${name}` : `--no-${name}`);
  return commandLine([
    ...["slipway", "land", ...(source === undefined ? [] : [source])],
    ...["-r", request, "--dest", destination, flag("squash", squash), flag("push", push)],
    ...(push ? [flag("close", close)] : []),
    ...(source === undefined ? [] : [flag("delete-branch", deleteBranch)]),
    ...(options.recursive ? ["--recursive"] : []),
    ...(options.allowUnreviewed ? ["--allow-unreviewed"] : []),
  ]);
}
