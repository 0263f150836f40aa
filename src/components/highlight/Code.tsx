import { Fragment, type ReactNode, useEffect, useState } from "react";
import { CodeLine } from "./CodeLine.tsx";
import { highlightLines } from "./highlight.ts";
import { languageOf } from "./languages.ts";
import type { Token } from "./tokens.ts";

/**
 * Only this many lines are highlighted. More would delay the diff's highlighting, which uses the same worker.
 */
const MAX_LINES = 1000;

/** Returns the syntax tokens of each line, or an empty list until they are ready. */
export function useHighlight(code: string, nameOrPath: string | undefined): Token[][] {
  const language = languageOf(nameOrPath ?? "");
  const [highlighted, setDone] = useState<{ code: string; tokens: Token[][] }>();
  useEffect(() => {
    if (!language) return;
    let isCurrent = true;
    void highlightLines(code.split("\n", MAX_LINES), language).tokens.then((tokens) => {
      if (isCurrent) setDone({ code, tokens });
    });
    return () => {
      isCurrent = false;
    };
  }, [code, language]);
  return language && highlighted?.code === code ? highlighted.tokens : [];
}

/**
 * The contents of a `<pre><code>` block. The code is plain at first, and coloured once the worker answers.
 */
export function Code({ code, language }: { code: string; language?: string }): ReactNode {
  const tokens = useHighlight(code, language);
  return code.split("\n").map((text, index) => (
    <Fragment key={index}>
      {index > 0 && "\n"}
      <CodeLine text={text} tokens={tokens[index]} />
    </Fragment>
  ));
}
