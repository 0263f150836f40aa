// Splits a line of code into pieces that can each be rendered as one styled <span>.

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

/** Splits a line wherever a span of any layer starts or ends. Each layer's spans must be in order. */
export function segments(text: string, layers: Span[][]): Segment[] {
  const cuts = new Set([0, text.length]);
  for (const layer of layers) for (const { start, end } of layer) cuts.add(start).add(end);
  const invisible = new Set<number>();
  if (/[^\t -~]/.test(text)) {
    for (const { index, 0: character } of text.matchAll(INVISIBLE)) {
      invisible.add(index);
      cuts.add(index).add(index + character.length);
    }
  }
  const sorted = [...cuts].filter((cut) => cut <= text.length).sort((a, b) => a - b);
  const cursors = layers.map(() => 0);
  return sorted.slice(0, -1).map((start, index) => {
    const classes = layers.flatMap((layer, which) => {
      let at = cursors[which] ?? 0;
      while ((layer[at]?.end ?? Infinity) <= start) at++;
      cursors[which] = at;
      const span = layer[at];
      return span && span.start <= start ? [span.className] : [];
    });
    const segment: Segment = {
      start,
      text: text.slice(start, sorted[index + 1]),
      className: classes.join(" "),
    };
    if (invisible.has(start)) {
      segment.invisible = `U+${text.codePointAt(start)?.toString(16).toUpperCase().padStart(4, "0")}`;
    }
    return segment;
  });
}
