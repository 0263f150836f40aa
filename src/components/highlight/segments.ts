// Splits a line of code into pieces that can each be rendered as one styled <span>.

import { characterEnd, characterStart } from "../../domain/text/characters.ts";

export interface Span {
  start: number;
  end: number;
  className: string;
}

export interface Segment {
  start: number;
  text: string;
  className: string;
  /**
   * Set if the text is a single invisible character. It holds the code point to show instead, such as
   * "U+202E".
   */
  invisible?: string;
}

/**
 * Matches characters that can make code look different from how it runs: control characters, direction marks,
 * zero-width and look-alike spaces, fillers and tag characters. Joiners inside an emoji do not match.
 */
const INVISIBLE =
  /(?!\t)(?!(?<=[\p{Extended_Pictographic}\p{Emoji_Modifier}]\ufe0f?)\u200d|(?<=\p{Emoji})\ufe0f)(?! )[\p{Cc}\p{Cf}\p{Z}\p{Default_Ignorable_Code_Point}]/gu;

/**
 * Matches invisible code points that shape a visible character: the tags of the flags of England, Scotland and
 * Wales, a joiner after an Indic virama, and a selector after an ideograph or an emoji.
 */
const SHAPING =
  /(?<=🏴)\u{e0067}\u{e0062}(?:\u{e0065}\u{e006e}\u{e0067}|\u{e0073}\u{e0063}\u{e0074}|\u{e0077}\u{e006c}\u{e0073})\u{e007f}|(?<=\u094d|\u09cd|\u0a4d|\u0acd|\u0b4d|\u0bcd|\u0c4d|\u0ccd|\u0d4d|\u0dca)(?:\u200c|\u200d)|(?<=\p{Ideographic})\p{Variation_Selector}|(?<=\p{Extended_Pictographic})\ufe0e/gu;

/**
 * Splits a line wherever a span of any layer starts or ends. Each layer's spans must be in order. A span that
 * holds part of a character is widened to all of it.
 */
export function segments(text: string, spans: Span[][]): Segment[] {
  const isAscii = !/[^\t -~]/.test(text);
  const widen = (span: Span): Span => ({
    ...span,
    start: characterStart(text, span.start),
    end: characterEnd(text, span.end),
  });
  const layers = isAscii ? spans : spans.map((layer) => layer.map(widen));
  const cuts = new Set([0, text.length]);
  for (const layer of layers) for (const { start, end } of layer) cuts.add(start).add(end);
  const invisible = new Set<number>();
  if (!isAscii) {
    const unshaped = text.replace(SHAPING, (points) => "_".repeat(points.length));
    for (const { index, 0: character } of unshaped.matchAll(INVISIBLE)) {
      invisible.add(index);
      cuts.add(index).add(index + character.length);
    }
  }
  const sortedCuts = [...cuts].filter((cut) => cut <= text.length).sort((a, b) => a - b);
  const cursors = layers.map(() => 0);
  return sortedCuts.slice(0, -1).map((start, index) => {
    const classes = layers.flatMap((layer, layerIndex) => {
      let at = cursors[layerIndex] ?? 0;
      while ((layer[at]?.end ?? Infinity) <= start) at++;
      cursors[layerIndex] = at;
      const span = layer[at];
      return span && span.start <= start ? [span.className] : [];
    });
    const segment: Segment = {
      start,
      text: text.slice(start, sortedCuts[index + 1]),
      className: classes.join(" "),
    };
    if (invisible.has(start)) {
      segment.invisible = `U+${text.codePointAt(start)?.toString(16).toUpperCase().padStart(4, "0")}`;
    }
    return segment;
  });
}
