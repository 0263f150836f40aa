import DOMPurify from "dompurify";
import { markdownToUnsafeHtml } from "../domain/text/markdown.ts";

const TAGS =
  "a blockquote br code del em h1 h2 h3 h4 h5 h6 hr img li ol p pre span strong sub table tbody td th thead tr ul";

/**
 * Sanitizes the Markdown parser's HTML. All of it must go through this function. The nodes that it returns
 * are not attached to a page, so they load nothing.
 */
export function sanitize(unsafeHtml: string): DocumentFragment {
  const fragment = DOMPurify.sanitize(unsafeHtml, {
    ALLOWED_TAGS: TAGS.split(" "),
    ALLOWED_ATTR: ["href", "src", "alt", "title", "start", "align", "class", "data-emoji"],
    ALLOW_DATA_ATTR: false,
    RETURN_DOM_FRAGMENT: true,
  });
  return fragment ?? new DocumentFragment();
}

export function renderMarkdown(text: string): DocumentFragment {
  return sanitize(markdownToUnsafeHtml(text));
}
