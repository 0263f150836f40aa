// Splits and cuts text between characters as people see them. A flag, an emoji sequence, a letter with its
// accents or a syllable of Hangul or Devanagari is several code points, and cutting it leaves what looks like
// a different character.

/**
 * Matches code units that may be part of a longer character. Below the first combining mark, only CR and LF
 * join.
 */
const MAY_JOIN = /[\r\u02ff-\uffff]/;
const SIMPLE_WORDS = /[\p{L}\p{N}_]+|\s+|./gsu;
/** Scripts that put no spaces between words are left out, so that each of their characters counts as a word. */
const LETTER = /^(?![\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}])[\p{L}\p{N}_]/u;

let segmenter: Intl.Segmenter | undefined;

function segment(text: string): Intl.Segments {
  segmenter ??= new Intl.Segmenter();
  return segmenter.segment(text);
}

export function splitCharacters(text: string): string[] {
  return MAY_JOIN.test(text) ? Array.from(segment(text), (each) => each.segment) : [...text];
}

/** The character that an offset falls inside, or undefined if the offset is between two characters. */
function characterAround(text: string, offset: number): Intl.SegmentData | undefined {
  if (offset <= 0 || offset >= text.length || !MAY_JOIN.test(text.slice(offset - 1, offset + 1)))
    return undefined;
  const character = segment(text).containing(offset);
  return character?.index === offset ? undefined : character;
}

/** Moves an offset that is inside a character back to its start. */
export function characterStart(text: string, offset: number): number {
  return characterAround(text, offset)?.index ?? offset;
}

/** Moves an offset that is inside a character on to its end. */
export function characterEnd(text: string, offset: number): number {
  const character = characterAround(text, offset);
  return character ? character.index + character.segment.length : offset;
}

/** The whole characters that fit in this many UTF-16 units. */
export function cutText(text: string, length: number): string {
  // The next code point is enough to tell whether the cut is inside a character, so the rest of a long text
  // is not read.
  return text.slice(0, characterStart(text.slice(0, length + 2), length));
}

/** Splits a text into words, runs of whitespace and other single characters. Joined, they give the text. */
export function splitWords(text: string): string[] {
  if (!MAY_JOIN.test(text)) return text.match(SIMPLE_WORDS) ?? [];
  const words: string[] = [];
  let previous: string | undefined;
  for (const character of splitCharacters(text)) {
    const kind = LETTER.test(character) ? "letter" : character.trim() ? undefined : "space";
    words.push(kind && kind === previous ? words.pop() + character : character);
    previous = kind;
  }
  return words;
}

/** The first character of each of a name's first two words. */
export function initialsOf(name: string): string {
  const words = name.split(/[\s._-]+/).filter(Boolean);
  return words
    .slice(0, 2)
    .map((word) => word.slice(0, characterEnd(word, 1)))
    .join("");
}
