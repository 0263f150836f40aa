import { cutBefore, hunksIn, nameFromBytes } from "../parts.ts";
import type { Change } from "./changes.ts";
import type { Svn } from "./svn.ts";

/** What `svn diff` prints for a change, without its headers. */
export interface DiffText {
  hunks: string;
  /** The changes to its properties, starting at the first one's name. */
  properties: string;
  /** Set if Subversion took the file for binary, and printed no hunks. */
  mimeType?: string;
}

export type DiffTextReader = (change: Change, ...options: string[]) => Promise<DiffText>;

const NEUTRAL_OPTIONS = [
  "--internal-diff",
  "--extensions=--unified",
  "--config-option=config:miscellany:diff-ignore-content-type=no",
];
const PROPERTIES = /\n\r?\nProperty changes on: [^\n]*\n_+\r?\n/;

/** Runs `svn diff` only when it is needed, and once for each set of extra options, however many files use them. */
export function diffTextReader(svn: Svn, diffArgs: string[]): DiffTextReader {
  const runs = new Map<string, Promise<Map<string, string[]>>>();

  async function sectionsByName(options: string[]): Promise<Map<string, string[]>> {
    const output = await svn.run(["diff", "--notice-ancestry", ...NEUTRAL_OPTIONS, ...options, ...diffArgs]);
    const texts = new Map<string, string[]>();
    for (const text of cutBefore(/Index: /, output)) {
      const diffName = nameFromBytes(text.slice("Index: ".length, text.search(/\r?\n/)));
      texts.set(diffName, [...(texts.get(diffName) ?? []), text]);
    }
    return texts;
  }

  return async (change, ...options) => {
    const run = runs.get(options.join()) ?? sectionsByName(options);
    runs.set(options.join(), run);
    return parseDiffText(((await run).get(change.diffName) ?? []).filter((text) => belongsTo(change, text)));
  };
}

/** The diff has two sections for a replaced file: one deletes it, and one adds it. */
function belongsTo({ action }: Change, text: string): boolean {
  const newSide = /^[^\n]*\n=+\r?\n--- [^\n]*\n\+\+\+ ([^\n]*)/.exec(text)?.[1];
  return newSide === undefined || /\(nonexistent\)\r?$/.test(newSide) === (action === "deleted");
}

function parseDiffText(texts: string[]): DiffText {
  const result: DiffText = { hunks: "", properties: "" };
  for (const text of texts) {
    const [content = "", properties = ""] = text.split(PROPERTIES);
    result.hunks ||= hunksIn(content === text ? text : `${content}\n`);
    result.properties ||= properties;
    result.mimeType ??= /^[^\n]*\n=+\r?\nCannot display: [^\n]*\nsvn:mime-type = (.*)/.exec(text)?.[1];
  }
  return result;
}
