// Autocompletion of users, groups and review requests, in prose and in list fields.

import type { Completer } from "../../components/editor/useCompletion.tsx";
import { requestPath } from "../../domain/address.ts";
import { type CompletionKind, complete } from "../../queries/completions.ts";

function completer(kind: CompletionKind, typed: RegExp, insert: (value: string) => string): Completer {
  return (before) => {
    const match = typed.exec(before.slice(-100));
    if (!match) return undefined;
    const label = (value: string): string => (kind === "request" ? `#${value}` : value);
    return {
      typed: match[0],
      load: async () =>
        (await complete(kind, match[1] ?? "")).map(({ value, detail }) => ({
          label: label(value),
          detail,
          insert: insert(value),
        })),
    };
  };
}

const mention = completer("user", /(?<![\w@./])@([\p{L}\w.+-]+)$/u, (name) => `@${name} `);
// Inserts a path in place of #123. Review Board's own pages link paths too, and would show a line that starts
// with # as a heading.
const reference = completer("request", /(?<![\w#&])#(\w+)$/, (id) => `${requestPath(id)} `);

/** Completes `@name` and `#number` in prose. */
export const proseCompleter: Completer = (before) => mention(before) ?? reference(before);

const LAST_ITEM = /#?([^,\s#]+)$/;

export const FIELD_COMPLETERS: Record<string, Completer | undefined> = {
  submitter: completer("user", LAST_ITEM, (name) => name),
  target_people: completer("user", LAST_ITEM, (name) => `${name}, `),
  target_groups: completer("group", LAST_ITEM, (name) => `${name}, `),
  depends_on: completer("request", LAST_ITEM, (id) => `${id}, `),
};
