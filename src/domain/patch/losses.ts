/**
 * The server loses two things from a patch: it stores every line ending as LF, and it drops a file whose only
 * change is its mode. We record both under this key of the diff's `extra_data`, and restore them when we read
 * the diff. The author can edit the record after approval, so it is validated, and can only affect line
 * endings and the executable bit.
 */
import { joinSections, quotePath, type Section, splitSections } from "./sections.ts";

export const LOSSES_KEY = "slipway_losses";
const VERSION = 1;

const ENDINGS = { lf: "\n", crlf: "\r\n", cr: "\r", crcrlf: "\r\r\n" } as const;
/** Matches everything that the server treats as a line ending. */
const LINE_END = /\r\r\n|\r\n|\r|\n/g;
const MODES = ["100644", "100755"] as const;

export type LineEnding = keyof typeof ENDINGS;
export type FileMode = (typeof MODES)[number];

export type Loss =
  | { kind: "mode"; path: string; from: FileMode; to: FileMode }
  /** `runs` gives the ending of each line of the file's hunks, `@@` lines included, as [ending, count]. */
  | { kind: "line-endings"; path: string; runs: [LineEnding, number][] };

export interface LossRecord {
  version: typeof VERSION;
  /** For the whole diff. */
  files: Loss[];
  /** For each commit's own diff, by commit ID. */
  commits: Record<string, Loss[]>;
}

/** Finds what the server would lose when it stores a Git-style patch. */
export function findLosses(patch: Uint8Array): Loss[] {
  return splitSections(patch).flatMap((section): Loss[] => {
    const { path, hunks } = section;
    if (path === undefined) return [];
    if (hunks.includes("\r")) return [{ kind: "line-endings", path, runs: endingRuns(hunks) }];
    const [, from, to] = modeOnlyChange(section) ?? [];
    return isMode(from) && isMode(to) ? [{ kind: "mode", path, from, to }] : [];
  });
}

/** Whether the server would find no file in a patch. */
export function isEmptyToServer(patch: Uint8Array): boolean {
  const isPreamble = ({ header, hunks }: Section): boolean => /^(#.*\n|\s)*$/.test(header + hunks);
  return splitSections(patch).every((section) => modeOnlyChange(section) || isPreamble(section));
}

/** The record for a diff and its commits, or undefined if nothing would be lost. */
export function recordLosses(
  patch: Uint8Array,
  commits: { id: string; diff: Uint8Array }[] = [],
): LossRecord | undefined {
  const files = findLosses(patch);
  const lossyCommits = commits
    .map(({ id, diff }) => [id, findLosses(diff)] as const)
    .filter(([, losses]) => losses.length > 0);
  if (files.length === 0 && lossyCommits.length === 0) return undefined;
  return { version: VERSION, files, commits: Object.fromEntries(lossyCommits) };
}

/** The well-formed losses in a diff's `extra_data`, for the whole diff or for one of its commits. */
export function readLosses(extraData: unknown, commitId?: string): Loss[] {
  const record = field(extraData, LOSSES_KEY);
  if (field(record, "version") !== VERSION) return [];
  const losses = commitId === undefined ? field(record, "files") : field(field(record, "commits"), commitId);
  return Array.isArray(losses) ? losses.filter(isLoss) : [];
}

/**
 * Rebuilds the patch as it was posted from the one that the server stored. A recorded loss that does not
 * match the stored patch is ignored.
 */
export function restorePatch(stored: Uint8Array, losses: Loss[]): Uint8Array {
  if (losses.length === 0) return stored;
  const byPath = new Map(losses.map((loss) => [loss.path, loss]));
  const sections = splitSections(stored).map((section) => {
    const loss = byPath.get(section.path ?? "");
    const isSymlink = section.header.includes(" 120000\n");
    return loss?.kind === "line-endings" && !isSymlink
      ? { ...section, hunks: withEndings(section.hunks, loss.runs) }
      : section;
  });

  const listed = new Set(sections.map(({ path }) => path));
  for (const loss of byPath.values()) {
    if (loss.kind !== "mode" || listed.has(loss.path)) continue;
    const names = `${quotePath(`a/${loss.path}`)} ${quotePath(`b/${loss.path}`)}`;
    sections.push({ header: `diff --git ${names}\nold mode ${loss.from}\nnew mode ${loss.to}\n`, hunks: "" });
  }
  return joinSections(sections);
}

/** Describes a loss in one line, for the plan that the user sees. */
export function describeLoss(loss: Loss): string {
  if (loss.kind === "mode") return `${loss.path}: mode ${loss.from} to ${loss.to}`;
  const endings = new Set(loss.runs.map(([ending]) => ending.toUpperCase()).filter((name) => name !== "LF"));
  return `${loss.path}: ${[...endings].join(" and ") || "LF"} line endings`;
}

function modeOnlyChange({ header, hunks }: Section): RegExpExecArray | null {
  return hunks ? null : /^diff --git [^\n]+\nold mode (\d+)\nnew mode (\d+)\n$/.exec(header);
}

function endingRuns(hunks: string): [LineEnding, number][] {
  const names = Object.keys(ENDINGS) as LineEnding[];
  const runs: [LineEnding, number][] = [];
  for (const [characters] of hunks.matchAll(LINE_END)) {
    const ending = names.find((name) => ENDINGS[name] === characters) ?? "lf";
    const last = runs.at(-1);
    if (last?.[0] === ending) last[1]++;
    else runs.push([ending, 1]);
  }
  return runs;
}

function withEndings(hunks: string, runs: [LineEnding, number][]): string {
  const lines = hunks.split("\n");
  const recorded = runs.reduce((sum, [, count]) => sum + count, 0);
  if (hunks.includes("\r") || recorded !== lines.length - 1) return hunks;
  const endings = runs.flatMap(([ending, count]) => Array<string>(count).fill(ENDINGS[ending]));
  return lines.map((line, index) => line + (endings[index] ?? "")).join("");
}

function field(value: unknown, name: string): unknown {
  return typeof value === "object" && value !== null ? Reflect.get(value, name) : undefined;
}

function isMode(value: unknown): value is FileMode {
  return MODES.some((mode) => mode === value);
}

function isRun(run: unknown): boolean {
  return Array.isArray(run) && Object.hasOwn(ENDINGS, run[0]) && Number.isInteger(run[1]) && run[1] > 0;
}

function isLoss(value: unknown): value is Loss {
  const path = field(value, "path");
  if (typeof path !== "string" || path === "") return false;
  const kind = field(value, "kind");
  if (kind === "mode") return isMode(field(value, "from")) && isMode(field(value, "to"));
  const runs = field(value, "runs");
  return kind === "line-endings" && Array.isArray(runs) && runs.every(isRun);
}
