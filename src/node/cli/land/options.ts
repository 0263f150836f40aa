import { Option } from "commander";
import { parseRequestWithDiff, type RequestName } from "../requestName.ts";
import { addSharedOptions, type SharedOptions } from "../shared/options.ts";
import { type RbtCommand, SettingOption } from "../shared/rbtCommand.ts";

export interface LandFlags extends SharedOptions {
  dest?: string;
  reviewRequestId?: RequestName;
  local?: boolean;
  push?: boolean;
  squash?: boolean;
  close?: boolean;
  deleteBranch?: boolean;
  edit?: boolean;
  dryRun?: boolean;
  recursive?: boolean;
  allowUnreviewed?: boolean;
}

export function addLandOptions(command: RbtCommand): RbtCommand {
  return addSharedOptions(
    command.addOptions("Landing", [
      new SettingOption("--dest <branch>", "the branch to land on", "LAND_DEST_BRANCH"),
      new Option("-r, --review-request-id <id>", "the review request, by number or address").argParser(
        (text) => parseRequestWithDiff(text, "landed"),
      ),
      new Option("--local", "with -r, land the current branch and not the server's patch"),
      new SettingOption("--squash", "make one commit of the change", "LAND_SQUASH"),
      new Option("--no-squash", "keep its history (the default)"),
      new Option("-e, --edit", "edit the commit message first"),
      new SettingOption("-p, --push", "push the destination afterwards", "LAND_PUSH"),
      new Option("-n, --no-push", "do not push (the default)"),
      new SettingOption("--close", "after the push, close the request as completed", "LAND_CLOSE"),
      new Option("--no-close", "leave it open (the default)"),
      new SettingOption(
        "--delete-branch",
        "delete the branch at the end (the default)",
        "LAND_DELETE_BRANCH",
      ),
      new Option("--no-delete-branch", "keep the branch"),
      new Option("--recursive", "first land the open requests that it depends on"),
      new Option("--allow-unreviewed", "land even files that differ from the published diff"),
      new Option("--dry-run", "check everything and show the plan, but change nothing"),
    ]),
  );
}
