// Renders a Markdown file as blocks, and marks what differs between two versions of a block.

import { markdownBlocks } from "../domain/attachments/markdownBlocks.ts";
import type { RenderedBlock } from "../domain/attachments/textLines.ts";
import type { TextRange } from "../domain/diff/words.ts";
import { sanitize } from "./renderMarkdown.ts";

export interface DocumentBlock extends RenderedBlock {
  /** Sanitized, and not attached to a page. */
  element: Element;
  /** Equal for two blocks that read the same, however their source is wrapped or numbered. */
  key: string;
}

const INLINE = "a, code, del, em, img, span, strong, sub";

function textNodes(root: Node): Text[] {
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  const nodes: Text[] = [];
  while (walker.nextNode()) nodes.push(walker.currentNode as Text);
  return nodes;
}

/** Joins the lines of each paragraph. The newlines between blocks, and those in code, stay. */
function joinLines(root: DocumentFragment): void {
  for (const node of textNodes(root)) {
    const isProse = node.data.trim() !== "" || node.nextElementSibling?.matches(INLINE);
    if (isProse && !node.parentElement?.closest("pre")) node.data = node.data.replaceAll("\n", " ");
  }
}

/**
 * Replaces links and pictures that have relative addresses with text. They point to files beside the Markdown
 * file, which we do not have.
 */
function dropRelativeAddresses(root: DocumentFragment): void {
  for (const element of root.querySelectorAll("img, a")) {
    const address = element.getAttribute("src") ?? element.getAttribute("href") ?? "";
    if (URL.canParse(address) || address.startsWith("/")) continue;
    if (element.matches("img")) element.replaceWith(`[Picture: ${element.getAttribute("alt") || address}]`);
    else element.replaceWith(...element.childNodes);
  }
}

/** Returns undefined if the text is too long or too deeply nested to render. */
export function renderDocument(text: string): DocumentBlock[] | undefined {
  try {
    const blocks = markdownBlocks(text);
    const fragment = sanitize(blocks.map(({ unsafeHtml }) => unsafeHtml).join(""));
    const elements = [...fragment.children];
    if (elements.length !== blocks.length) return undefined;
    joinLines(fragment);
    const keys = elements.map((element) => element.localName + element.innerHTML);
    dropRelativeAddresses(fragment);
    return blocks.map(({ first, last, serverRows }, at) => {
      const element = elements[at] as Element;
      return { first, last, serverRows, element, text: element.textContent, key: keys[at] ?? "" };
    });
  } catch {
    return undefined;
  }
}

/** Returns a copy of the element, with these ranges of its text inside `<mark>`. */
export function withMarks(element: Element, ranges: TextRange[]): Element {
  const copy = element.cloneNode(true) as Element;
  const mark = (node: ChildNode): void => {
    const wrapper = copy.ownerDocument.createElement("mark");
    node.replaceWith(wrapper);
    wrapper.append(node);
  };
  let offset = 0;
  for (const node of textNodes(copy)) {
    const [from, to] = [offset, offset + node.length];
    offset = to;
    const overlapping = ranges.filter(({ start, end }) => start < to && end > from);
    // Inline code and an emoji are drawn from their whole text, so they are marked whole.
    const unsplittable = node.parentElement?.closest("code, span");
    if (unsplittable && overlapping.length > 0) mark(unsplittable);
    if (unsplittable) continue;
    for (const { start, end } of overlapping.reverse()) {
      node.splitText(Math.min(end, to) - from);
      mark(node.splitText(Math.max(start, from) - from));
    }
  }
  return copy;
}
