// Reads the `filenames` parameter of Review Board's own links: shell patterns, separated by commas.

/** A star, a set such as "[!a-c]", or one character. */
const PARTS = /\[(?:!|(?!!)).[^\]]*\]|./gsu;

function matchesOne(part: string, character: string): boolean {
  if (!/^\[.+\]$/s.test(part)) return part === "?" || part === character;
  const negated = part[1] === "!";
  const members = [...part.slice(negated ? 2 : 1, -1).matchAll(/(.)(?:-(.))?/gsu)];
  return members.some(([, from = "", to = from]) => from <= character && character <= to) !== negated;
}

/**
 * Matches a path against a shell pattern. As in Python's `fnmatchcase`, a star matches slashes too. It is not
 * turned into a regular expression, which could take minutes on a pattern with many stars.
 */
export function matchesPattern(path: string, pattern: string): boolean {
  const characters = [...path];
  // For each length, whether the parts so far match that much of the path.
  let matched = [true, ...characters.map(() => false)];
  for (const part of pattern.match(PARTS) ?? []) {
    const shortest = matched.indexOf(true);
    if (shortest < 0) return false;
    matched = matched.map((_, length, before) =>
      part === "*"
        ? length >= shortest
        : before[length - 1] === true && matchesOne(part, characters[length - 1] ?? ""),
    );
  }
  return matched.at(-1) === true;
}

/** The files whose old or new name matches. The server's names start with the diff's base directory. */
export function filesMatching<File extends { path: string; oldPath: string }>(
  files: File[],
  filenames: string,
  baseDirectory = "",
): File[] {
  const patterns = filenames.trim().split(/,+\s*/);
  const folder = baseDirectory.replace(/[^/]$/, "$&/");
  return files.filter(({ path, oldPath }) =>
    [...new Set([path, oldPath, folder + path, folder + oldPath])].some((name) =>
      patterns.some((pattern) => matchesPattern(name, pattern)),
    ),
  );
}
