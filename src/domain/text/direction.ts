// Decides whether prose reads from left to right or from right to left.

/** Unicode's blocks for right-to-left scripts, as the inside of a character class. */
export const RIGHT_TO_LEFT_BLOCKS =
  "\\u0590-\\u08ff\\ufb1d-\\ufdff\\ufe70-\\ufefc\\u{10800}-\\u{10fff}\\u{1e800}-\\u{1efff}";

const RIGHT_TO_LEFT = new RegExp(`[${RIGHT_TO_LEFT_BLOCKS}]`, "u");
/** Mentions, paths, addresses and code are in Latin letters whatever the language of the sentence. */
const NOT_PROSE = /^[@/`]|:\/\/|\]\(/;

export function hasRightToLeft(text: string): boolean {
  return RIGHT_TO_LEFT.test(text);
}

/**
 * Decides by counting words. A browser goes by the first letter alone, which is wrong for a Hebrew sentence
 * that starts with a product's name. A line that starts right-to-left stays so unless over two thirds of its
 * words are not, since Latin words are common in technical writing in any language.
 */
function directionOfLine(line: string): "ltr" | "rtl" | undefined {
  const words = line.split(/\s+/).filter((word) => /\p{L}/u.test(word) && !NOT_PROSE.test(word));
  if (!words[0]) return undefined;
  const rightToLeft = words.filter(hasRightToLeft).length;
  const others = words.length - rightToLeft;
  return (hasRightToLeft(words[0]) ? 2 * rightToLeft >= others : rightToLeft > others) ? "rtl" : "ltr";
}

/** The `dir` attribute for a text. It is "auto" if the lines differ, and each must find its own direction. */
export function directionOf(text: string): "ltr" | "rtl" | "auto" {
  if (!hasRightToLeft(text)) return "ltr";
  const found = new Set(text.split("\n").map(directionOfLine));
  if (!found.has("rtl")) return "ltr";
  return found.has("ltr") || /^```/m.test(text) ? "auto" : "rtl";
}

/**
 * Wraps right-to-left text in Unicode isolate marks, so that it keeps its own direction inside a longer
 * string. Use it where a `<bdi>` element cannot go, as in an `<option>`.
 */
export function isolate(text: string): string {
  // The text's own direction controls could reorder what follows it, so they show as replacement characters.
  const line = text.replace(/[\u202a-\u202e\u2066-\u2069]/g, "\ufffd");
  if (!hasRightToLeft(line)) return line;
  return `${directionOf(line) === "rtl" ? "\u2067" : "\u2066"}${line}\u2069`;
}
