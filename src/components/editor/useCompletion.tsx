// Autocompletion for a text field: looks up suggestions as the user types, and renders their list.

import { type KeyboardEvent, type ReactNode, type RefObject, useEffect, useId, useState } from "react";
import { replacement } from "../../domain/text/formatting.ts";
import { isComposing } from "../shortcuts/keys.ts";
import { UserText } from "../UserText.tsx";
import { applyEdit, type TextField } from "./applyEdit.ts";
import styles from "./Editor.module.css";

export interface Suggestion {
  label: string;
  detail: string;
  insert: string;
}

/**
 * Receives the text before the caret. If its end can be completed, returns that part as `typed`, with a
 * function that loads the suggestions to replace it with.
 */
export type Completer = (before: string) => { typed: string; load: () => Promise<Suggestion[]> } | undefined;

interface SuggestionList {
  before: string;
  from: number;
  suggestions: Suggestion[];
  active: number;
}

interface Completion {
  list: ReactNode;
  fieldProps: {
    "aria-autocomplete": "list";
    "aria-controls"?: string;
    "aria-activedescendant"?: string;
    onInput: () => void;
    onBlur: () => void;
  };
  /** Returns true if the suggestion list handled the key. */
  handleKey: (event: KeyboardEvent) => boolean;
}

// Each lookup calls the server, so wait for a pause in the typing.
const TYPING_PAUSE = 150;

function beforeCaret(field: TextField | null): string {
  return field?.value.slice(0, field.selectionStart ?? 0) ?? "";
}

export function useCompletion(
  field: RefObject<TextField | null>,
  completer: Completer | undefined,
): Completion {
  const id = useId();
  const [before, setBefore] = useState<string>();
  const [loaded, setLoaded] = useState<SuggestionList>();
  const openList = loaded?.before === before && loaded?.suggestions.length ? loaded : undefined;

  useEffect(() => {
    const lookup = before === undefined ? undefined : completer?.(before);
    if (before === undefined || !lookup) return;
    let isCurrent = true;
    const timer = setTimeout(async () => {
      const suggestions = await lookup.load();
      if (isCurrent) setLoaded({ before, from: before.length - lookup.typed.length, suggestions, active: 0 });
    }, TYPING_PAUSE);
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [before, completer]);

  const choose = (index: number): void => {
    const chosen = openList?.suggestions[index];
    if (chosen && field.current)
      applyEdit(field.current, replacement(openList.from, openList.before.length, chosen.insert));
    setBefore(undefined);
  };

  const handleKey = (event: KeyboardEvent): boolean => {
    if (!openList || isComposing(event.nativeEvent) || event.ctrlKey || event.metaKey) return false;
    const count = openList.suggestions.length;
    const step = { ArrowDown: 1, ArrowUp: count - 1 }[event.key];
    if (beforeCaret(field.current) !== openList.before) {
      setBefore(undefined);
      return false;
    }
    if (step !== undefined) setLoaded({ ...openList, active: (openList.active + step) % count });
    else if (event.key === "Enter" || event.key === "Tab") choose(openList.active);
    else if (event.key === "Escape") setBefore(undefined);
    else return false;
    event.preventDefault();
    return true;
  };

  // Closing the list moves the buttons below it. If a button is being pressed, wait for the click, or the
  // mouse button would be released over something else.
  const closeAfterPress = (): void => {
    const close = (): void => setBefore(undefined);
    if (openList && document.querySelector(":active")) addEventListener("click", close, { once: true });
    else close();
  };

  const list = openList && (
    <div id={id} role="listbox" aria-label="Suggestions" className={styles.suggestions}>
      {openList.suggestions.map(({ label, detail }, index) => (
        <div
          key={label}
          id={`${id}-${index}`}
          role="option"
          tabIndex={-1}
          aria-selected={index === openList.active}
          onPointerDown={(event) => {
            event.preventDefault();
            choose(index);
          }}
        >
          <b>
            <UserText>{label}</UserText>
          </b>{" "}
          <UserText>{detail}</UserText>
        </div>
      ))}
    </div>
  );

  return {
    list,
    handleKey,
    fieldProps: {
      "aria-autocomplete": "list",
      "aria-controls": openList && id,
      "aria-activedescendant": openList && `${id}-${openList.active}`,
      onInput: () => setBefore(beforeCaret(field.current)),
      onBlur: closeAfterPress,
    },
  };
}
