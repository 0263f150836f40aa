import { gitNames, unquote, withoutPrefixes } from "./names.ts";
import type { FilePatch, FileStatus } from "./patch.ts";

/** What the first line of a file's section in a patch says about the file. `by` is the style of that line. */
export type FileStart = Partial<FilePatch> & {
  path: string;
  by: "index" | "git" | "hg" | "bzr" | "p4" | "names";
};

const BZR_STATUS: Record<string, FileStatus> = { added: "added", removed: "deleted", renamed: "renamed" };
const P4_STATUS: Record<string, FileStatus> = { A: "added", D: "deleted", MV: "renamed" };
const SYMLINK = "120000";

function bazaarFileStart(line: string): FileStart | undefined {
  const match =
    /^=== (added|removed|modified|renamed) (file|symlink) '(.{1,1024}?)'(?: => '(.{1,1024}?)')?(?: \(properties changed: (.{8})\))?$/.exec(
      line,
    );
  if (!match) return undefined;
  const [, verb = "", type, oldPath = "", path = oldPath, properties] = match;
  const opening: FileStart = { by: "bzr", oldPath, path, status: BZR_STATUS[verb] ?? "modified" };
  if (type === "symlink") opening[verb === "removed" ? "oldMode" : "newMode"] = SYMLINK;
  if (properties === "-x to +x") Object.assign(opening, { oldMode: "100644", newMode: "100755" });
  if (properties === "+x to -x") Object.assign(opening, { oldMode: "100755", newMode: "100644" });
  return opening;
}

function perforceFileStart(line: string, next: string): FileStart | undefined {
  if (line.startsWith("Moved from: ") && next.startsWith("Moved to: ")) {
    return { by: "p4", path: line.slice("Moved from: ".length), status: "renamed" };
  }
  const match = /^==== ([^#]+)#(\d+) ==([AMD]|MV)== ([^#]*)(?:#\d+)? ====$/.exec(line);
  if (!match) return undefined;
  const [, oldPath = "", oldRevision, action = "", movedTo = ""] = match;
  const status = P4_STATUS[action] ?? "modified";
  return { by: "p4", oldPath, path: action === "MV" ? movedTo : oldPath, oldRevision, status };
}

/** Parses the first line of a file's section, in the style of any version control system. */
export function readFileStart(line: string, next: string, encoding?: string): FileStart | undefined {
  if (line.startsWith("diff --git ")) {
    const [oldPath, path] = gitNames(line.slice("diff --git ".length), encoding);
    return { by: "git", oldPath, path };
  }
  if (line.startsWith("Index: ") && /^(?:={10}|diff |--- |IDEA )/.test(next)) {
    const [path = "", remark] = line.slice("Index: ".length).split("\t");
    const status = remark === "(deleted)" ? "deleted" : remark === "(added)" ? "added" : "modified";
    return { by: "index", path, status };
  }
  const hg = /^diff -r ([0-9a-f]{12,40}) (?:-r [0-9a-f]{12,40} )?(.+)$/.exec(line);
  if (hg) return { by: "hg", path: hg[2] ?? "", oldRevision: hg[1] };
  return bazaarFileStart(line) ?? perforceFileStart(line, next);
}

type Rule = [RegExp, (values: string[], encoding?: string) => Partial<FilePatch>];

const DETAILS: Rule[] = [
  [/^old mode (\d+)$/, ([oldMode]) => ({ oldMode })],
  [/^new mode (\d+)$/, ([newMode]) => ({ newMode })],
  [/^new file mode (\d+)$/, ([newMode]) => ({ newMode, status: "added" })],
  [/^deleted file mode (\d+)$/, ([oldMode]) => ({ oldMode, status: "deleted" })],
  [
    /^rename from (.+)$/s,
    ([name = ""], encoding) => ({ oldPath: unquote(name, encoding), status: "renamed" }),
  ],
  [/^copy from (.+)$/s, ([name = ""], encoding) => ({ oldPath: unquote(name, encoding), status: "copied" })],
  [/^(?:rename to|copy to|Moved to:) (.+)$/s, ([name = ""], encoding) => ({ path: unquote(name, encoding) })],
  [
    /^index (\w+)\.\.(\w+)(?: (\d+))? *$/,
    ([oldRevision, newRevision, mode]) => ({
      oldRevision,
      newRevision,
      ...(mode && { oldMode: mode, newMode: mode }),
    }),
  ],
  [/^Binary files (?:\/dev\/null|.*\(nonexistent\)) and /, () => ({ binary: true, status: "added" })],
  [/^Binary files .*(?: \/dev\/null|\(nonexistent\)) differ$/, () => ({ binary: true, status: "deleted" })],
  [/^(?:Binary files? |Files .* differ$|GIT binary patch$|Cannot display: )/, () => ({ binary: true })],
];

/** Parses a header line between the start of a file's section and its first hunk. */
export function readDetail(line: string, encoding?: string): Partial<FilePatch> | undefined {
  for (const [pattern, read] of DETAILS) {
    const match = pattern.exec(line);
    if (match) return read(match.slice(1), encoding);
  }
  return undefined;
}

/**
 * Marks a side on which the file does not exist. Subversion says so in words, Perforce writes #0, and the
 * others give the Unix epoch as the date.
 */
const ABSENT =
  /\((?:nonexistent|nicht existent|不存在的|\S{1,20} 0)\)$|#0$|^1970-01-01 |^1969-12-31 |Jan 01 00:00:00 1970|^1 Jan 1970 /;

/** Reads a pair of "---" and "+++" lines, each cut into its name and the detail that follows. */
export function readNames(
  [oldName, oldDetail]: [string, string],
  [newName, newDetail]: [string, string],
): Partial<FilePatch> & { path: string } {
  const [old, next] = withoutPrefixes(oldName, newName);
  if (old === "/dev/null" || old === "nul:" || ABSENT.test(oldDetail)) return { path: next, status: "added" };
  // CVS puts a date before the revision.
  const oldRevision = oldDetail.split("\t").at(-1) || undefined;
  if (next === "/dev/null") return { path: old, status: "deleted", oldRevision };
  // Prefer the new name, since Bazaar may percent-escape the old one.
  if (ABSENT.test(newDetail)) return { path: next, status: "deleted", oldRevision };
  return { path: next, oldPath: old, oldRevision };
}
