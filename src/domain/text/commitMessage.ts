export interface MessageFields {
  summary: string;
  description: string;
  testingDone?: string;
  bugsClosed?: string;
}

const BUGS = /^Bugs (?:[Cc]losed|[Ff]ixed):\s*(.+)$/m;
const TESTING =
  /^Testing [Dd]one:\n([\s\S]*?)(?=^Bugs (?:[Cc]losed|[Ff]ixed):|^Reviewed at https?:\/\/\S+$|(?![\s\S]))/m;
const STAMP = /^Reviewed at (https?:\/\/\S+)$/gm;
const STAMP_PARAGRAPH = /\n\nReviewed at https?:\/\/\S+(?=\n\n)/g;

export const MAX_SUMMARY_LENGTH = 300;

/** A summary as the server keeps it: one that is too long is cut, at its last full stop if it has one. */
export function storedSummary(summary: string): string {
  const characters = [...summary];
  if (characters.length <= MAX_SUMMARY_LENGTH) return summary;
  const truncated = characters.slice(0, MAX_SUMMARY_LENGTH).join("");
  return truncated.slice(0, truncated.lastIndexOf(".") + 1) || truncated;
}

export function stampFor(requestUrl: string): string {
  return `Reviewed at ${requestUrl}`;
}

/** Returns the URLs in the message's "Reviewed at" lines. */
export function stampedUrls(message: string): string[] {
  return [...message.matchAll(STAMP)].flatMap((match) => match[1] ?? []);
}

/** A review request's fields from a commit message. A message of one line is the description too. */
export function fieldsFromMessage(message: string): MessageFields {
  const text = message.replace(/\r\n?/g, "\n").trim();
  const [summary = "", secondLine, ...rest] = text.split("\n");
  const body = rest.length > 0 && secondLine?.trim() === "" ? rest.join("\n") : text;
  const withoutBugs = body.replace(BUGS, "");
  return {
    summary: summary.trim(),
    description:
      withoutBugs.replace(TESTING, "").replace(STAMP_PARAGRAPH, "").replace(STAMP, "").trim() ||
      summary.trim(),
    testingDone: TESTING.exec(withoutBugs)?.[1]?.trim() || undefined,
    bugsClosed: BUGS.exec(body)?.[1]?.trim(),
  };
}
