// The sizes of code on the screen. Line.module.css uses the same proportions, so change both files together.

import type { CSSProperties } from "react";
import { indentationOf } from "../../domain/diff/columns.ts";
import type { TextSettings } from "./preferences.ts";

export const SIGN_WIDTH = 14;

export function lineHeight(fontSize: number): number {
  return Math.round((fontSize * 5) / 3);
}

/** The width of one character in pixels. The style sheet scales the system's code font to match it. */
export function characterWidth(fontSize: number): number {
  return (fontSize * 7) / 12;
}

/** The width in pixels that is left for one column of code, in a pane of this width. */
export function codeWidth(width: number, split: boolean, fontSize: number): number {
  const numberWidth = 3 * fontSize;
  return Math.max(50, (split ? width / 2 - numberWidth : width - 2 * numberWidth) - SIGN_WIDTH);
}

/** The style of an element that holds lines of code. */
export function codeStyle({ fontSize, tabWidth }: TextSettings): CSSProperties {
  return {
    "--code-size": `${fontSize}px`,
    "--code-line": `${lineHeight(fontSize)}px`,
    "--tab-width": tabWidth,
  } as CSSProperties;
}

/** The style that makes a line continue under its own indentation when it wraps. */
export function hangingStyle(text: string, tabWidth: number): CSSProperties | undefined {
  const columns = indentationOf(text, tabWidth);
  // Very deep indentation must still leave room for the text.
  return columns > 0 ? { textIndent: `min(${columns}ch, 60%) hanging` } : undefined;
}
