import type { Comment } from "../../api/types.ts";
import { suggestedLines } from "../diff/suggestion.ts";
import { markdown } from "../text/markdown.ts";
import type { Thread } from "./threads.ts";

/** Some inputs take quadratic time to parse. The pages show longer text than this as typed. */
const MAX_PARSED_LENGTH = 50_000;

/** The lines of each `suggestion` fence in a comment. One inside a quotation only repeats an earlier one. */
export function suggestionsIn({ text, text_type }: Pick<Comment, "text" | "text_type">): string[][] {
  if (text_type !== "markdown" || text.length > MAX_PARSED_LENGTH) return [];
  const tokens = markdown.lexer(text);
  const [found, quoted]: [string[][], Set<unknown>] = [[], new Set()];
  markdown.walkTokens(tokens, (token) => {
    if (token.type === "blockquote")
      markdown.walkTokens(token.tokens ?? [], (inner) => void quoted.add(inner));
    const isSuggestion = token.type === "code" && token.lang?.split(/\s/)[0] === "suggestion";
    if (isSuggestion && !quoted.has(token)) found.push(suggestedLines(token.text.replace(/\n$/, "")));
  });
  return found;
}

export interface ThreadSuggestion {
  comment: Comment;
  /** More than one if the comment offers a choice. */
  choices: string[][];
}

/** What a thread on a diff suggests in the end: a reply's suggestion takes the place of an earlier one. */
export function latestSuggestion({ kind, comment, replies }: Thread): ThreadSuggestion | undefined {
  if (kind !== "diff") return undefined;
  return [comment, ...replies]
    .map((each) => ({ comment: each, choices: suggestionsIn(each) }))
    .findLast(({ choices }) => choices.length > 0);
}
