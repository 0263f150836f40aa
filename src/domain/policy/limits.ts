/**
 * Well above real use: a section for every resource takes 7 KiB in all, and sections for 2,000 repositories
 * take 140 KiB.
 */
export const MAX_POLICY_BYTES = 256 * 1024;

/** A valid policy needs only five levels of nesting. */
export const MAX_POLICY_DEPTH = 32;

/** A file in UTF-32 takes four bytes a character. */
export const MAX_FILE_BYTES = 4 * MAX_POLICY_BYTES;

export const TOO_LARGE = `The policy is larger than ${MAX_POLICY_BYTES / 1024} KiB, which is the limit.`;

/** Nobody would read more problems than this, and they would slow the editor down. */
export const MAX_PROBLEMS = 100;

export function isTooLarge(text: string): boolean {
  return text.length > MAX_POLICY_BYTES || new TextEncoder().encode(text).length > MAX_POLICY_BYTES;
}
