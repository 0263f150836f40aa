import type { Range, RangeQuery } from "../../../workflows/workTree.ts";
import { notAnOption } from "../run.ts";
import type { BranchInfo } from "./branches.ts";
import type { Brz } from "./brz.ts";

/** The revision before the first. */
const NULL_REVISION = "null:";

/** Resolves to revision IDs, because revision numbers differ from one branch to another. */
export async function resolveRange(brz: Brz, query: RangeQuery, branches: BranchInfo[]): Promise<Range> {
  const isCheckedOut = query.revisions.length === 0;
  const baseName = query.parent ?? query.trackingBranch ?? branches[0]?.parent;
  // We assume that the server has the trunk: the branch at the end of the chain of parents.
  const trunk = query.trackingBranch ?? branches.findLast(({ parent }) => parent)?.parent;

  const [[base = NULL_REVISION, tip = NULL_REVISION], status] = await Promise.all([
    revisionIds(brz, isCheckedOut ? branchRange(baseName) : explicitRange(query.revisions)),
    isCheckedOut ? brz(["status", "--short", "--versioned"]) : "",
  ]);
  const isFromTrunk = trunk === undefined || base === NULL_REVISION || (isCheckedOut && baseName === trunk);
  return {
    base,
    tip,
    parentBase: isFromTrunk ? undefined : await pushedAncestor(brz, base, trunk),
    baseName: isCheckedOut ? baseName : undefined,
    warnings: status.length > 0 ? ["Uncommitted changes are left out."] : [],
  };
}

export async function messageOf(brz: Brz, range: Range): Promise<string> {
  if (range.base === range.tip) return "";
  const selection =
    range.base === NULL_REVISION
      ? [`--revision=..${revid(range.tip)}`]
      : [`--revision=${revid(range.base)}..${revid(range.tip)}`, "--exclude-common-ancestry"];
  const log = (await brz(["log", "--long", "--levels=1", "--forward", ...selection])).toString();
  return [...log.matchAll(/^message:\r?\n((?: {2}[^\n]*\n)*)/gm)]
    .map(([, message = ""]) => message.replace(/^ {2}/gm, "").trim())
    .join("\n\n");
}

/** Writes a revision ID in the form that Bazaar and the server expect. */
export function revid(id: string): string {
  if (/\s|\.\./.test(id)) throw new Error(`${JSON.stringify(id)} is not a revision ID.`);
  return `revid:${id}`;
}

function branchRange(parent?: string): string[] {
  if (parent === undefined) throw new Error("This branch has no parent. Give revisions, or --parent.");
  return [`ancestor:${notAnOption(parent, "branch")}`, "last:1"];
}

function explicitRange(revisions: string[]): string[] {
  // Two dots before a slash belong to a path, as in "ancestor:../trunk".
  const [first = "", second, ...rest] = revisions.flatMap((typed) => typed.split(/\.\.(?![\\/])/));
  if (rest.length > 0) throw new Error(`Give one revision or two: ${revisions.join(" ")}`);
  return second === undefined ? [`before:${first}`, first] : [first || "0", second || "last:1"];
}

async function revisionIds(brz: Brz, specifiers: string[]): Promise<string[]> {
  const lines = (await brz(["revision-info", "--", ...specifiers])).toString().trim().split("\n");
  return lines.slice(-specifiers.length).map((line) => line.trim().split(/ +/)[1] ?? "");
}

/** The newest ancestor that the trunk has too. Undefined if the trunk has `id` itself. */
async function pushedAncestor(brz: Brz, id: string, trunk: string): Promise<string | undefined> {
  const inTrunk = await brz(["revision-info", `--directory=${trunk}`, "--", revid(id)]);
  if (!inTrunk.toString().trim().startsWith("???")) return undefined;
  return (await revisionIds(brz, [`ancestor:${trunk}`]))[0];
}
