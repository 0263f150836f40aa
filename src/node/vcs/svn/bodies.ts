import { cutBefore, hunksIn, nameFromBytes } from "../parts.ts";
import type { Change } from "./changes.ts";
import type { Svn } from "./svn.ts";

/** What `svn diff` prints for a change, without its headers. */
export interface Body {
  hunks: string;
  /** From the first property's name on. */
  properties: string;
  /** Set if Subversion would not compare the contents. */
  mimeType?: string;
}

export type BodyReader = (change: Change, ...options: string[]) => Promise<Body>;

const NEUTRAL_OPTIONS = [
  "--internal-diff",
  "--extensions=--unified",
  "--config-option=config:miscellany:diff-ignore-content-type=no",
];
const PROPERTIES = /\n\r?\nProperty changes on: [^\n]*\n_+\r?\n/;

/** Runs `svn diff` at most once for each set of further options, and only when a change asks for that set. */
export function bodyReader(svn: Svn, selection: string[]): BodyReader {
  const runs = new Map<string, Promise<Map<string, string[]>>>();

  async function textsByLabel(options: string[]): Promise<Map<string, string[]>> {
    const output = await svn.run(["diff", "--notice-ancestry", ...NEUTRAL_OPTIONS, ...options, ...selection]);
    const texts = new Map<string, string[]>();
    for (const text of cutBefore(/Index: /, output)) {
      const label = nameFromBytes(text.slice("Index: ".length, text.search(/\r?\n/)));
      texts.set(label, [...(texts.get(label) ?? []), text]);
    }
    return texts;
  }

  return async (change, ...options) => {
    const run = runs.get(options.join()) ?? textsByLabel(options);
    runs.set(options.join(), run);
    return bodyOf(((await run).get(change.label) ?? []).filter((text) => belongsTo(change, text)));
  };
}

/** A replaced file has a text for its deletion and another for its addition. */
function belongsTo({ action }: Change, text: string): boolean {
  const newSide = /^[^\n]*\n=+\r?\n--- [^\n]*\n\+\+\+ ([^\n]*)/.exec(text)?.[1];
  return newSide === undefined || /\(nonexistent\)\r?$/.test(newSide) === (action === "deleted");
}

function bodyOf(texts: string[]): Body {
  const body: Body = { hunks: "", properties: "" };
  for (const text of texts) {
    const [content = "", properties = ""] = text.split(PROPERTIES);
    body.hunks ||= hunksIn(content === text ? text : `${content}\n`);
    body.properties ||= properties;
    body.mimeType ??= /^[^\n]*\n=+\r?\nCannot display: [^\n]*\nsvn:mime-type = (.*)/.exec(text)?.[1];
  }
  return body;
}
