import { cleanPatch } from "./encoding.ts";
import { type FileStart, readDetail, readFileStart, readNames } from "./fileHeaders.ts";
import { nameAndDetail } from "./names.ts";
import { NEXT_COMMIT, parseHunk } from "./parseHunk.ts";
import { type FilePatch, type Patch, PatchError } from "./patch.ts";
import { PatchLines } from "./patchLines.ts";

export interface ParseOptions {
  /** For lines that are not UTF-8. ISO-8859-15 unless given, as on the server. */
  encoding?: string;
  /** Keep going past a broken hunk, and say so in its file's `damage`. */
  tolerant?: boolean;
}

/** One file's section of the patch, and how far it has been parsed. */
interface Part {
  file: FilePatch;
  by: FileStart["by"];
  stage: "header" | "hunks" | "properties" | "done";
  /** The first line of the patch that is context beyond the end of a hunk. */
  extraContextAt?: number;
  /**
   * Set for a plain Subversion header. Before version 1.9, such a header does not say that a file was
   * deleted.
   */
  mayHideDeletion?: boolean;
}

function outsideHunk({ file }: Part, line: number): PatchError {
  return new PatchError(`this line of ${file.path} is outside any hunk.`, line);
}

class PatchParser {
  readonly parts: Part[] = [];
  readonly #lines: PatchLines;
  readonly #tolerant: boolean;
  /** Mercurial's Git-style patches name their base once, ahead of the files. */
  parent: string | undefined;
  /**
   * True for a patch from Subversion 1.9 or later, which marks deleted files. An unmarked file was only
   * emptied.
   */
  namesAbsentFiles = false;

  constructor(lines: PatchLines, tolerant: boolean) {
    this.#lines = lines;
    this.#tolerant = tolerant;
  }

  read(): void {
    const lines = this.#lines;
    while (lines.peek() !== undefined) {
      const at = lines.at;
      try {
        this.#readNext();
      } catch (error) {
        const file = this.parts.at(-1)?.file;
        if (!this.#tolerant || !file || !(error instanceof PatchError)) throw error;
        file.damage ??= error.message;
      }
      if (lines.at === at) lines.advance();
    }
  }

  #readNext(): void {
    const lines = this.#lines;
    const part = this.parts.at(-1);
    const [line, next = ""] = [lines.header(), lines.peek(1)];
    const opening = readFileStart(line, next, lines.encoding);
    if (opening) {
      // Subversion and IDEs put a Git header under their "Index:" header, and both are for the same file.
      if (opening.by !== "git" || part?.by !== "index" || part.stage !== "header" || part.file.binary) {
        this.#open(opening);
      } else {
        part.mayHideDeletion = false;
      }
    } else if (line.startsWith("--- ") && next.startsWith("+++ ")) {
      this.#readNames();
    } else if (line.startsWith("*** ") && next.startsWith("--- ") && !line.endsWith(" ****")) {
      this.#readNames();
      throw new PatchError("this is a context diff. Make a unified one, with -u.", lines.at - 1);
    } else if (line.startsWith(part && part.stage !== "done" ? "@@" : "@@ -")) {
      if (!part) throw new PatchError("this hunk has no file header before it.", lines.at + 1);
      if (part.extraContextAt && !this.#tolerant) throw outsideHunk(part, part.extraContextAt);
      part.stage = "hunks";
      parseHunk(lines, part.file, this.#tolerant);
    } else if (/^# Parent +\w+$/.test(line)) {
      this.parent ??= line.split(" ").at(-1);
    } else if (part) {
      this.#readOther(part, line);
    }
  }

  #open({ by, ...known }: FileStart, start: number = this.#lines.offset): Part {
    const file: FilePatch = {
      oldPath: known.path,
      status: "modified",
      binary: false,
      hunks: [],
      start,
      end: start,
      ...known,
    };
    const part: Part = { file, by, stage: "header" };
    this.parts.push(part);
    return part;
  }

  #readNames(): void {
    const lines = this.#lines;
    const start = lines.offset;
    const take = (): [string, string] => {
      const side = nameAndDetail(lines.header().slice(4), lines.encoding);
      lines.advance();
      return side;
    };
    const [old, next] = [take(), take()];
    const { path, oldPath = path, status, oldRevision } = readNames(old, next);
    let part = this.parts.at(-1);
    // A rename with no hunks may be followed by a file that has no opening line of its own.
    const isAnotherFile = (part?.by === "bzr" || part?.by === "p4") && part.file.path !== path;
    if (part?.stage !== "header" || isAnotherFile) part = this.#open({ by: "names", path }, start);
    part.stage = "hunks";
    part.mayHideDeletion ??= part.by === "index" && next[1].endsWith(")");
    this.namesAbsentFiles ||= [old[1], next[1]].includes("(nonexistent)");
    if (status) part.file.status = status;
    // Subversion shows a copy by naming its source; CVS's two names differ for other reasons.
    else if (part.by === "index" && oldPath !== path && oldRevision?.endsWith(")")) {
      Object.assign(part.file, { status: "copied", oldPath });
    }
    if (oldRevision && part.by !== "git") part.file.oldRevision ??= oldRevision;
  }

  #readOther(part: Part, line: string): void {
    if (line.startsWith("Property changes on: ")) {
      part.stage = "properties";
    } else if (NEXT_COMMIT.test(line)) {
      part.stage = "done";
    } else if (part.stage === "hunks" && line.startsWith(" ") && part.file.hunks.length > 0) {
      // Like Git, we overlook context after a file's last hunk. No change is lost by that.
      part.extraContextAt ??= this.#lines.at + 1;
    } else if (part.stage === "hunks" && /^[-+ ]/.test(line)) {
      throw outsideHunk(part, this.#lines.at + 1);
    } else if (part.stage === "properties") {
      const name = /^(?:Added|Deleted|Modified|Name): (.+)$/.exec(line)?.[1];
      part.file.properties ??= [];
      if (name) part.file.properties.push({ name, changes: [] });
      else if (/^[-+]/.test(line)) part.file.properties.at(-1)?.changes.push(line);
    } else if (part.stage !== "done" && part.file.hunks.length === 0) {
      Object.assign(part.file, readDetail(line, this.#lines.encoding));
    }
  }
}

function losesEveryLine({ status, hunks: [hunk, ...others] }: FilePatch): boolean {
  if (status !== "modified" || hunk?.oldStart !== 1 || others.length > 0) return false;
  return hunk.lines.every(({ kind }) => kind === "removed");
}

/** Subversion and Bazaar can give a file a second section with no hunks. This merges the two. */
function mergeParts(parts: Part[]): FilePatch[] {
  const files: FilePatch[] = [];
  const seen = new Map<string, FilePatch>();
  for (const { file, by } of parts) {
    const earlierSection = by === "git" ? undefined : seen.get(file.path);
    if (!earlierSection || (earlierSection.hunks.length > 0 && file.hunks.length > 0)) {
      files.push(file);
      seen.set(file.path, file);
      continue;
    }
    if (file.hunks.length > 0) earlierSection.hunks = file.hunks;
    if (earlierSection.status === "modified")
      Object.assign(earlierSection, { status: file.status, oldPath: file.oldPath });
    if (earlierSection.end === file.start) earlierSection.end = file.end;
    earlierSection.binary ||= file.binary;
    earlierSection.oldRevision ??= file.oldRevision;
    if (file.properties) earlierSection.properties = file.properties;
  }
  return files;
}

/**
 * Reads a unified diff from Git, Mercurial, Subversion, CVS, Bazaar, Perforce or plain `diff -u`.
 * Throws a `PatchError` that names the line if it is not one. Blank input has no files.
 */
export function parsePatch(input: Uint8Array, options: ParseOptions = {}): Patch {
  const bytes = cleanPatch(input);
  const parser = new PatchParser(new PatchLines(bytes, options.encoding), options.tolerant ?? false);
  parser.read();
  const { parts, parent } = parser;
  if (parts.length === 0 && bytes.some((byte) => byte > 32)) {
    throw new PatchError("This is not a patch: it has no file headers.");
  }
  for (const [index, { file, mayHideDeletion }] of parts.entries()) {
    file.end = parts[index + 1]?.file.start ?? bytes.length;
    if (mayHideDeletion && !parser.namesAbsentFiles && losesEveryLine(file)) file.status = "deleted";
    if (parent) file.oldRevision ??= parent;
    if (file.status !== "renamed" && file.status !== "copied") file.oldPath = file.path;
    if (file.damage) file.hunks = file.hunks.filter((hunk) => hunk.lines.length > 0);
  }
  return { bytes, files: mergeParts(parts) };
}
