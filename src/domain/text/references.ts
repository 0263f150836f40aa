import { REQUEST_PATH } from "../address.ts";

/** A part of a text: ordinary words, or a reference to an address, a review request, a bug or a user. */
export interface Piece {
  text: string;
  kind: "words" | "url" | "request" | "bug" | "mention";
  /** The address, path, number or user name. */
  value: string;
}

const REFERENCE = new RegExp(
  [
    /(?<url>\bhttps?:\/\/(?:[^\s<>()"]|\([^\s<>()"]*\))*(?:[^\s<>()".,;:!?']|\([^\s<>()"]*\)))/,
    new RegExp(`(?<![\\w/])(?<request>${REQUEST_PATH.source})`),
    /\b(?:bug|issue) #?(?<bug>(?:[a-z]+-)?\d+)\b/,
    /(?<![\w@./])@(?<mention>\w(?:[\w.+-]*\w)?)/,
  ]
    .map((part) => part.source)
    .join("|"),
  "gi",
);

export function findReferences(text: string): Piece[] {
  const pieces: Piece[] = [];
  let end = 0;
  const addWords = (until: number): void => {
    if (until > end) pieces.push({ text: text.slice(end, until), kind: "words", value: "" });
  };
  for (const match of text.matchAll(REFERENCE)) {
    const [kind, value = ""] = Object.entries(match.groups ?? {}).find(([, found]) => found) ?? [];
    addWords(match.index);
    pieces.push({ text: match[0], kind: kind as Piece["kind"], value });
    end = match.index + match[0].length;
  }
  addWords(text.length);
  return pieces;
}

/**
 * Returns the address only if it is HTTP or HTTPS. Any other address from the server must never become a
 * link.
 */
export function webAddress(address: string | undefined): string | undefined {
  return address && /^https?:\/\//i.test(address) ? address : undefined;
}

/** `tracker` is a repository's bug tracker: an address with `%s` in it. */
export function bugAddress(tracker: string | undefined, bug: string): string | undefined {
  return tracker?.includes("%s")
    ? webAddress(tracker.replace("%s", () => encodeURIComponent(bug)))
    : undefined;
}
