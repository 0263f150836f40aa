import { InvalidArgumentError, Option } from "commander";
import { commentAnchor, readAnchorName } from "../../../domain/review/threads.ts";
import { addSharedOptions, type SharedOptions } from "../shared/options.ts";
import type { RbtCommand } from "../shared/rbtCommand.ts";

export interface CommentsFlags extends SharedOptions {
  all?: boolean;
  /** These name threads, as in "comment12". */
  reply?: string[];
  fixed?: string[];
  drop?: string[];
  reopen?: string[];
  message?: string;
  messageFile?: string;
  plain?: boolean;
  publish?: boolean;
}

/** A thread is named as in the server's links. A number alone names a comment on the diff. */
function collectThreads(text: string, earlier: string[] = []): string[] {
  const threads = text.split(",").map((part) => {
    const { kind, id = 0 } =
      readAnchorName(
        part
          .trim()
          .replace(/^.*#/, "")
          .replace(/^(?=\d)/, "comment"),
      ) ?? {};
    if (kind && kind !== "review") return commentAnchor(kind, id);
    throw new InvalidArgumentError("Name a thread as the list does, such as comment12.");
  });
  return [...new Set([...earlier, ...threads])];
}

export function addCommentsOptions(command: RbtCommand): RbtCommand {
  const onThreads = (flag: string, description: string): Option =>
    new Option(`${flag} <threads>`, description).argParser(collectThreads);
  return addSharedOptions(
    command
      .addOptions("Listing", [new Option("-a, --all", "every thread, and not only the open issues")])
      .addOptions("Answering", [
        onThreads("--reply", "save a draft reply to these threads, separated by commas"),
        onThreads("--fixed", "mark these issues as fixed, which everyone sees at once"),
        onThreads("--drop", "mark these issues as dropped"),
        onThreads("--reopen", "open these issues again"),
        new Option(
          "-m, --message <text>",
          "the reply, in Markdown; without --reply, to the issues that are marked",
        ),
        new Option(
          "-F, --message-file <file>",
          "read the reply from a file, or from standard input for -",
        ).conflicts("message"),
        new Option("--plain", "the reply is plain text"),
        new Option("--publish", "publish all your draft replies on the request"),
      ]),
  );
}
