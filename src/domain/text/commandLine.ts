/** Joins words into a command that is safe to paste into a POSIX shell, quoting them where needed. */
export function commandLine(words: string[]): string {
  return words
    .map((word) => (/^[\w@%+:,./-][\w@%+=:,./-]*$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`))
    .join(" ");
}
