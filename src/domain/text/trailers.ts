/** Git's trailers: the lines such as "Signed-off-by: …" in the last paragraph of a commit message. */

const TRAILER = /^[A-Za-z\d-]+[ \t]*:/;
/**
 * With one of these lines, Git treats a paragraph as trailers even if up to three quarters of it is prose.
 */
const WRITTEN_BY_GIT = /^(?:Signed-off-by: |\(cherry picked from commit )/;

const isBlank = (line: string): boolean => line.trim() === "";
const isComment = (line: string): boolean => line.startsWith("#");

/**
 * Splits a message into its body and its trailers, as `git interpret-trailers` does. The subject is never a
 * trailer.
 */
export function splitTrailers(message: string): { body: string; trailers: string } {
  const lines = message.trimEnd().split("\n");
  const end = lines.findLastIndex((line) => !isBlank(line) && !isComment(line)) + 1;
  const start = lines.slice(0, end).findLastIndex(isBlank) + 1;
  if (start === 0 || !isTrailerBlock(lines.slice(start, end)))
    return { body: message.trimEnd(), trailers: "" };
  return { body: lines.slice(0, start).join("\n").trimEnd(), trailers: lines.slice(start).join("\n") };
}

function isTrailerBlock(lines: string[]): boolean {
  let [trailers, prose] = [0, 0];
  let isInTrailer = false;
  for (const line of lines) {
    // An indented line continues the trailer above it.
    if (isInTrailer && /^\s/.test(line)) continue;
    isInTrailer = TRAILER.test(line) || WRITTEN_BY_GIT.test(line);
    if (isInTrailer) trailers++;
    else if (!isComment(line)) prose++;
  }
  return lines.some((line) => WRITTEN_BY_GIT.test(line)) ? trailers * 3 >= prose : prose === 0;
}

/** Adds a paragraph at the end of a message, but above its trailers, which Git finds only if they come last. */
export function withParagraph(message: string, paragraph: string): string {
  const { body, trailers } = splitTrailers(message);
  return [body, paragraph, trailers].filter(Boolean).join("\n\n");
}
