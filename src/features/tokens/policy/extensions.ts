/** The policy editor's CodeMirror extensions: autocompletion, help on hover and highlighting of a rule. */
import {
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
  closeBrackets,
  closeBracketsKeymap,
} from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { json } from "@codemirror/lang-json";
import { bracketMatching, indentOnInput } from "@codemirror/language";
import { type Extension, StateEffect, StateField } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  highlightSpecialChars,
  hoverTooltip,
  keymap,
  lineNumbers,
  type Tooltip,
  tooltips,
} from "@codemirror/view";
import { helpAt, type Suggestion, suggestionsAt } from "../../../domain/policy/assist.ts";
import { end, type Span } from "../../../domain/policy/json.ts";
import { theme } from "./theme.ts";

/**
 * Replaces the word at the cursor with the quoted name, adding a value for a new key. "|" marks the new
 * cursor position.
 */
function accept({ name, value }: Suggestion): Completion["apply"] {
  return (view, _, from, to) => {
    const isQuoted = view.state.sliceDoc(from - 1, from) === '"';
    const ahead = isQuoted ? /^([\w*]*"?)\s*(.?)/ : /^(\w*)\s*(.?)/;
    const [, rest = "", next] = ahead.exec(view.state.sliceDoc(to, to + 200)) ?? [];
    const entry = value && next !== ":" ? `"${name}": ${value}` : `"${name}"|`;
    const marked = next === '"' ? `${entry},` : entry;
    const start = isQuoted ? from - 1 : from;
    view.dispatch({
      changes: { from: start, to: to + rest.length, insert: marked.replace("|", "") },
      selection: { anchor: start + marked.indexOf("|") },
      userEvent: "input.complete",
    });
  };
}

function complete(context: CompletionContext): CompletionResult | null {
  const word = context.matchBefore(/"?[\w*]*/);
  const isAfterString = context.matchBefore(/[\w*]"/) !== null;
  if (!word || isAfterString || (word.text === "" && !context.explicit)) return null;
  const options = suggestionsAt(context.state.doc.toString(), context.pos).map((suggestion) => ({
    label: suggestion.name,
    detail: suggestion.help,
    apply: accept(suggestion),
  }));
  return { from: word.from + (word.text.startsWith('"') ? 1 : 0), options, validFor: /^[\w*]*$/ };
}

function help(view: EditorView, pos: number): Tooltip | null {
  const words = helpAt(view.state.doc.toString(), pos);
  if (!words) return null;
  const dom = Object.assign(document.createElement("div"), { className: "cm-help", textContent: words });
  dom.setAttribute("role", "tooltip");
  return { pos, above: true, create: () => ({ dom }) };
}

export const highlightRule = StateEffect.define<Span | undefined>();

const RULE_MARK = Decoration.mark({ class: "cm-rule" });

const highlightedRule = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, { effects, docChanged }) {
    const effect = effects.find((each) => each.is(highlightRule));
    if (effect?.value) return Decoration.set(RULE_MARK.range(effect.value.offset, end(effect.value)));
    return effect || docChanged ? Decoration.none : marks;
  },
  provide: (field) => EditorView.decorations.from(field),
});

export const policyExtensions: Extension = [
  json(),
  theme,
  lineNumbers(),
  history(),
  highlightSpecialChars(),
  indentOnInput(),
  bracketMatching(),
  closeBrackets(),
  autocompletion({ override: [complete], icons: false }),
  hoverTooltip(help),
  // Put tooltips in the body, because the editor's pane would clip them.
  tooltips({ parent: document.body }),
  highlightedRule,

  EditorView.contentAttributes.of({ "aria-label": "Policy JSON", tabindex: "0" }),
  // Mod-Enter saves, and Tab is left to move the focus.
  keymap.of([
    ...closeBracketsKeymap,
    ...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"),
    ...historyKeymap,
  ]),
];
