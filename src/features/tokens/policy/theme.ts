import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { tags } from "@lezer/highlight";

const colours = HighlightStyle.define([
  { tag: [tags.string, tags.number, tags.bool, tags.null], color: "var(--accent)" },
  { tag: [tags.brace, tags.squareBracket, tags.separator], color: "var(--text-muted)" },
]);

function underline(colour: string): Record<string, string> {
  return {
    backgroundImage: "none",
    textDecoration: `underline wavy ${colour}`,
    textUnderlineOffset: "3px",
    textDecorationSkipInk: "none",
  };
}

const parts = EditorView.theme({
  "&.cm-editor": { height: "100%", fontSize: "var(--text-sm)" },
  "&.cm-focused": { outline: "2px solid var(--accent)", outlineOffset: "-2px" },
  ".cm-scroller": { fontFamily: "var(--font-code)", lineHeight: "20px" },
  ".cm-content": { padding: "8px 0", caretColor: "var(--text)" },
  ".cm-gutters": { border: "none", background: "none", color: "var(--text-muted)" },
  ".cm-lineNumbers .cm-gutterElement": { minWidth: "36px", paddingRight: "8px" },
  ".cm-rule": { borderRadius: "3px", background: "var(--accent-bg)", outline: "1px solid var(--accent)" },
  ".cm-lintRange-error": underline("var(--bad)"),
  ".cm-lintRange-warning": underline("var(--warn)"),
  ".cm-tooltip": {
    maxWidth: "min(460px, 94vw)",
    overflow: "hidden",
    border: "1px solid var(--border)",
    borderRadius: "var(--radius)",
    background: "var(--bg-raised)",
    boxShadow: "var(--shadow)",
  },
  ".cm-tooltip-section:not(:first-child)": { borderColor: "var(--border)" },
  ".cm-help, .cm-diagnostic": { padding: "6px 10px" },
  ".cm-diagnostic-error": { borderLeft: "3px solid var(--bad)" },
  ".cm-diagnostic-warning": { borderLeft: "3px solid var(--warn)" },
  ".cm-diagnosticAction": { background: "var(--accent-solid)", color: "var(--on-accent)" },
  ".cm-tooltip.cm-tooltip-autocomplete > ul": {
    maxHeight: "16em",
    fontFamily: "var(--font-code)",
    fontSize: "var(--text-sm)",
  },
  ".cm-tooltip.cm-tooltip-autocomplete > ul > li": { padding: "4px 8px" },
  ".cm-tooltip-autocomplete ul li[aria-selected]": { background: "var(--accent-bg)", color: "var(--text)" },
  ".cm-completionDetail": {
    marginLeft: "10px",
    color: "var(--text-muted)",
    fontFamily: "var(--font)",
    fontStyle: "normal",
  },
});

/** The app's own colours, which follow its light and dark themes. */
export const theme: Extension = [parts, syntaxHighlighting(colours)];
