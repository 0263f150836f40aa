import { Fragment, type ReactNode, useEffect, useState } from "react";
import { CodeLine } from "./CodeLine.tsx";
import { highlightLines } from "./highlight.ts";
import { languageOf } from "./languages.ts";
import type { Token } from "./tokens.ts";

/** Code in a comment is short; past this, colouring it would hold up the diff's own. */
const MAX_LINES = 1000;

/** Tokens for each line of the code, by language name or file name. Empty until they are ready. */
export function useHighlight(code: string, nameOrPath: string | undefined): Token[][] {
  const language = languageOf(nameOrPath ?? "");
  const [done, setDone] = useState<{ code: string; tokens: Token[][] }>();
  useEffect(() => {
    if (!language) return;
    let wanted = true;
    void highlightLines(code.split("\n", MAX_LINES), language).tokens.then((tokens) => {
      if (wanted) setDone({ code, tokens });
    });
    return () => {
      wanted = false;
    };
  }, [code, language]);
  return language && done?.code === code ? done.tokens : [];
}

/** The inside of a `<pre><code>`: plain at first, in colour once the worker answers. */
export function Code({ code, language }: { code: string; language?: string }): ReactNode {
  const tokens = useHighlight(code, language);
  return code.split("\n").map((text, index) => (
    <Fragment key={index}>
      {index > 0 && "\n"}
      <CodeLine text={text} tokens={tokens[index]} />
    </Fragment>
  ));
}
