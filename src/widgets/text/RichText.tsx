import { createElement, Fragment, memo, type ReactNode, Suspense, use, useMemo } from "react";
import type { TypedText } from "../../api/index.ts";
import { Code } from "../../components/highlight/Code.tsx";
import { CodeLine } from "../../components/highlight/CodeLine.tsx";
import { type MarkdownRenderer, useMarkdown } from "../../components/useMarkdown.ts";
import { directionOf, hasRightToLeft } from "../../domain/text/direction.ts";
import { pictureAddress } from "../../queries/server.ts";
import { markDirections } from "./markDirections.ts";
import styles from "./RichText.module.css";
import { TextLink, withReferences } from "./TextLink.tsx";
import { SuggestionRenderer } from "./textContext.ts";

/**
 * Some inputs take quadratic time to parse. Longer text than this, about 15 pages of prose, is shown as
 * typed.
 */
const MAX_MARKDOWN_LENGTH = 50_000;

let emojiNames: Promise<Record<string, string>> | undefined;

function Emoji({ name }: { name: string }): ReactNode {
  emojiNames ??= import("gemoji").then(
    ({ nameToEmoji }) => nameToEmoji,
    () => ({}),
  );
  const names = use(emojiNames);
  return Object.hasOwn(names, name) ? names[name] : `:${name}:`;
}

function Fence({ code, language }: { code: string; language?: string }): ReactNode {
  const suggestion = use(SuggestionRenderer);
  if (language === "suggestion" && suggestion) return <div dir="ltr">{suggestion(code)}</div>;
  return (
    <pre dir="ltr">
      <code>
        <Code code={code} language={language} />
      </code>
    </pre>
  );
}

function Picture({ src, alt }: { src: string; alt: string }): ReactNode {
  const address = pictureAddress(src);
  return address ? (
    <img src={address} alt={alt} loading="lazy" />
  ) : (
    <TextLink href={src}>{alt || src}</TextLink>
  );
}

function toReact(node: Node, isInLink: boolean): ReactNode {
  if (!(node instanceof Element)) {
    // These newlines were added between blocks by the parser. The author did not write them.
    const text = node.textContent ?? "";
    if (/^\n+$/.test(text)) return null;
    return isInLink ? text : withReferences(text);
  }
  const tag = node.localName;
  const attribute = (name: string): string | undefined => node.getAttribute(name) ?? undefined;
  if (tag === "pre") {
    const language = node.firstElementChild?.className.replace("language-", "");
    return <Fence code={node.textContent.replace(/\n$/, "")} language={language} />;
  }
  if (tag === "code")
    return (
      <code dir="ltr">
        <CodeLine text={node.textContent} />
      </code>
    );
  if (tag === "img") return <Picture src={attribute("src") ?? ""} alt={attribute("alt") ?? ""} />;
  if (tag === "span") {
    return (
      <Suspense fallback={node.textContent}>
        <Emoji name={attribute("data-emoji") ?? ""} />
      </Suspense>
    );
  }
  const children = [...node.childNodes].map((child) => toReact(child, isInLink || tag === "a"));
  if (tag === "a") {
    return (
      <TextLink href={attribute("href")} title={attribute("title")}>
        {createElement(Fragment, null, ...children)}
      </TextLink>
    );
  }
  return createElement(
    tag,
    { dir: attribute("dir"), start: attribute("start"), align: attribute("align") },
    ...children,
  );
}

function render({ text, type }: TypedText, renderMarkdown: MarkdownRenderer | undefined): ReactNode {
  if (text.length > MAX_MARKDOWN_LENGTH) return <p dir={directionOf(text)}>{text}</p>;
  if (type === "plain" || !renderMarkdown) return <p dir={directionOf(text)}>{withReferences(text)}</p>;
  try {
    const fragment = renderMarkdown(text);
    if (hasRightToLeft(text)) markDirections(fragment);
    return createElement(Fragment, null, ...[...fragment.childNodes].map((node) => toReact(node, false)));
  } catch {
    // The text is nested too deeply for the parser, so show it as typed.
    return <p dir={directionOf(text)}>{text}</p>;
  }
}

/** The words that `RichText` shows for a text, without its Markdown marks and escapes. */
export function shownText({ text, type }: TypedText, renderMarkdown: MarkdownRenderer | undefined): string {
  if (text.length > MAX_MARKDOWN_LENGTH || type === "plain" || !renderMarkdown) return text;
  try {
    return renderMarkdown(text).textContent ?? "";
  } catch {
    return text;
  }
}

/** Renders text that a user wrote, as plain text or as Markdown according to its type. */
export const RichText = memo(function RichText({ text, type }: TypedText): ReactNode {
  const renderMarkdown = useMarkdown();
  const content = useMemo(() => render({ text, type }, renderMarkdown), [text, type, renderMarkdown]);
  return (
    <div
      className={styles.text}
      data-rich-text
      data-unparsed={(type !== "plain" && !renderMarkdown) || undefined}
    >
      {content}
    </div>
  );
});

/** Renders one block of a Markdown file, which `renderDocument` has sanitized. */
export function RichElement({ element }: { element: Element }): ReactNode {
  const fragment = element.ownerDocument.createDocumentFragment();
  const copy = fragment.appendChild(element.cloneNode(true));
  if (hasRightToLeft(element.textContent)) markDirections(fragment);
  return <div className={styles.text}>{toReact(copy, false)}</div>;
}
