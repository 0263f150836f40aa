/** The first line of a commit message. */
export function subjectOf(message: string): string {
  return message.trim().split(/\r?\n/, 1)[0] ?? "";
}
