// Joins CSS class names, leaving out those that are false or missing.

export function classes(...names: (string | false | null | undefined)[]): string {
  return names.filter(Boolean).join(" ");
}
