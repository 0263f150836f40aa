/**
 * Returns a test for whether the `-X` patterns exclude a path. The path and `folder`, the current folder, are
 * relative to the root. As in RBTools, `*` also matches slashes. A pattern that names a folder excludes all
 * that is in it.
 */
export function excludeMatcher(patterns: string[], folder: string): (path: string) => boolean {
  const expressions = patterns.map((pattern) => {
    const fromRoot = pattern.startsWith("/") ? pattern : `${escapeGlob(folder)}/${pattern}`;
    try {
      return new RegExp(`^${globSource(normalize(fromRoot))}(?:/|$)`, "su");
    } catch {
      throw new Error(`The pattern "${pattern}" has a range in brackets that runs backwards.`);
    }
  });
  return (path) => expressions.some((expression) => expression.test(path));
}

/** The `-X` pattern for one file. */
export function patternForPath(path: string): string {
  return `/${escapeGlob(path)}`;
}

function escapeGlob(text: string): string {
  return text.replace(/[*?[]/g, "[$&]");
}

function normalize(path: string): string {
  const parts: string[] = [];
  for (const part of path.split("/")) {
    if (part === "..") parts.pop();
    else if (part !== "" && part !== ".") parts.push(part);
  }
  return parts.join("/");
}

function globSource(glob: string): string {
  return glob.replace(/\*+|\?|\[(!?)(.[^\]]*)\]|[\\^$.+()[\]{}|]/gsu, (token, negated, members?: string) => {
    if (members !== undefined) return `[${negated ? "^" : ""}${members.replace(/[\\^[\]]/g, "\\$&")}]`;
    if (token.startsWith("*")) return ".*";
    return token === "?" ? "." : `\\${token}`;
  });
}
