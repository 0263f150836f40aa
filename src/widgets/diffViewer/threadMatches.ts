// Threads are rich text that the viewer does not draw itself, so their matches are found in the page.

import { rangesIn } from "../../domain/diff/find.ts";

/** What a suggested edit shows that its author did not write. */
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

/** Colours the matches without changing the page's elements. A browser that cannot still scrolls to them. */
export function highlightRanges(all: Range[], current: Range | undefined): void {
  if (!CSS.highlights) return;
  CSS.highlights.set("match", new Highlight(...all));
  CSS.highlights.set("current-match", new Highlight(...(current ? [current] : [])));
}
