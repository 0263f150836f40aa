// A CodeMirror editor for a policy's JSON, which underlines its problems.

import { isolateHistory } from "@codemirror/commands";
import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import { EditorState } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import {
  type ReactNode,
  type Ref,
  useEffectEvent,
  useImperativeHandle,
  useLayoutEffect,
  useRef,
} from "react";
import { toast } from "../../../components/Toasts.tsx";
import { end, type Span } from "../../../domain/policy/json.ts";
import { MAX_POLICY_BYTES, TOO_LARGE } from "../../../domain/policy/limits.ts";
import type { Problem } from "../../../domain/policy/problem.ts";
import { highlightRule, policyExtensions } from "./extensions.ts";

export interface JsonEditorHandle {
  /** Selects the span and focuses the editor. */
  select(span: Span): void;
  highlight(span: Span | undefined): void;
}

interface JsonEditorProps {
  ref: Ref<JsonEditorHandle>;
  text: string;
  problems: Problem[];
  onChange: (text: string) => void;
}

/** Replaces only the part that differs, so that the cursor stays where it is. Undo treats it as one step. */
function setText(view: EditorView, text: string): void {
  const old = view.state.doc.toString();
  if (old === text) return;
  const shared = Math.min(old.length, text.length);
  let from = 0;
  while (from < shared && old[from] === text[from]) from++;
  let tail = 0;
  while (tail < shared - from && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
  view.dispatch({
    changes: { from, to: old.length - tail, insert: text.slice(from, text.length - tail) },
    effects: EditorView.scrollIntoView(from, { y: "nearest", yMargin: 60 }),
    annotations: isolateHistory.of("full"),
    filter: false,
  });
}

function toDiagnostic(problem: Problem): Diagnostic {
  const actions = problem.fixes.map(({ label, apply }) => ({
    name: label,
    apply: (view: EditorView) => setText(view, apply()),
  }));
  return {
    from: problem.offset,
    to: end(problem),
    severity: problem.severity,
    message: problem.message,
    actions,
  };
}

/** A huge paste would fill the browser's storage, where the unsaved text is kept. */
const refuseHugeText = EditorState.transactionFilter.of((transaction) => {
  if (transaction.newDoc.length <= Math.max(MAX_POLICY_BYTES, transaction.startState.doc.length))
    return transaction;
  toast(`Nothing was added. ${TOO_LARGE}`, { failed: true });
  return [];
});

export function JsonEditor({ ref, text, problems, onChange }: JsonEditorProps): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(null);
  const report = useEffectEvent((typed: string) => typed !== text && onChange(typed));
  const currentText = useEffectEvent(() => text);

  useLayoutEffect(() => {
    const listener = EditorView.updateListener.of(
      (update) => update.docChanged && report(update.state.doc.toString()),
    );
    const editor = new EditorView({
      parent: host.current ?? undefined,
      doc: currentText(),
      extensions: [policyExtensions, refuseHugeText, listener],
    });
    view.current = editor;
    return () => editor.destroy();
  }, []);

  useLayoutEffect(() => {
    const editor = view.current;
    if (!editor) return;
    setText(editor, text);
    editor.dispatch(setDiagnostics(editor.state, problems.map(toDiagnostic)));
  }, [text, problems]);

  useImperativeHandle(ref, () => ({
    select(span) {
      view.current?.dispatch({ selection: { anchor: span.offset, head: end(span) }, scrollIntoView: true });
      view.current?.focus();
    },
    highlight: (span) => view.current?.dispatch({ effects: highlightRule.of(span) }),
  }));

  return <div ref={host} />;
}
