import { directionOf } from "../../domain/text/direction.ts";

/** A node's text without its code, which says nothing about the language of the sentence. */
function proseOf(node: Node): string {
  if (!(node instanceof Element)) return node.textContent ?? "";
  if (node.matches("br")) return "\n";
  return node.matches("code") ? " " : [...node.childNodes].map(proseOf).join("");
}

/** Sets `dir` on each block of rendered Markdown, from the block's own text. */
export function markDirections(fragment: DocumentFragment): void {
  for (const block of fragment.querySelectorAll(
    "p, li, th, td, h1, h2, h3, h4, h5, h6, ul, ol, blockquote, table",
  )) {
    const prose = proseOf(block);
    // A bullet, a quotation's bar or a table's first column can be on one side only. So every block but a
    // paragraph gets one direction, from all of its lines together.
    block.setAttribute("dir", directionOf(block.matches("p") ? prose : prose.replaceAll("\n", " ")));
  }
}
