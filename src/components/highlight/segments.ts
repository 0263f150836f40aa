export interface Span {
  start: number;
  end: number;
  className: string;
}

export interface Segment {
  start: number;
  text: string;
  className: string;
  /** Set where the text is one character that must not be drawn as itself: its "U+202E". */
  invisible?: string;
}

/**
 * Controls, direction marks, zero-width and look-alike spaces, fillers and tag characters: whatever can
 * make code read differently from how it runs. The joiners inside an emoji are left alone.
 */
const INVISIBLE =
  /(?!\t)(?!(?<=[\p{Extended_Pictographic}\p{Emoji_Modifier}]\ufe0f?)\u200d|(?<=\p{Emoji})\ufe0f)(?! )[\p{Cc}\p{Cf}\p{Z}\p{Default_Ignorable_Code_Point}]/gu;

/** Cuts a line wherever a span of any layer starts or ends. Within a layer, spans are in order. */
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
