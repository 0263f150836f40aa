// Finds search matches inside threads. The viewer does not draw their rich text itself, so it searches the
// DOM.

import { rangesIn } from "../../domain/diff/find.ts";

/** Selects the parts of a suggested edit that its author did not write. The search skips them. */
const NOT_WRITTEN = 'figcaption, button, .visually-hidden, [data-sign="−"]';

function rangesInMessage(message: Element, pattern: RegExp): Range[] {
  const pieces: { node: Node; start: number }[] = [];
  let text = "";
  const walker = document.createTreeWalker(message, NodeFilter.SHOW_TEXT);
  for (let node = walker.nextNode(); node; node = walker.nextNode()) {
    if (node.parentElement?.closest(NOT_WRITTEN)) continue;
    pieces.push({ node, start: text.length });
    text += node.textContent;
  }
  return rangesIn(text, pattern).map(({ start, end }) => {
    const range = new Range();
    const first = pieces.findLast((piece) => piece.start <= start);
    const last = pieces.findLast((piece) => piece.start < end);
    if (first) range.setStart(first.node, start - first.start);
    if (last) range.setEnd(last.node, end - last.start);
    return range;
  });
}

/** The matches in all the messages inside an element, in order. */
export function threadRanges(within: Element, pattern: RegExp): Range[] {
  return [...within.querySelectorAll("[data-rich-text]")].flatMap((each) => rangesInMessage(each, pattern));
}

/**
 * Colours the matches without changing the page's elements. In a browser without `CSS.highlights` they stay
 * uncoloured, but are still scrolled to.
 */
export function highlightRanges(all: Range[], current: Range | undefined): void {
  if (!CSS.highlights) return;
  CSS.highlights.set("match", new Highlight(...all));
  CSS.highlights.set("current-match", new Highlight(...(current ? [current] : [])));
}
