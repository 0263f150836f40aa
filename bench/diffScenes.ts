import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import type { Files, TestServer } from "../e2e/support/index.ts";

export interface Scene {
  title: string;
  before: Files;
  after: Files;
}

/** Real code that is already at hand: the Python sources that the server runs on. */
async function sources(server: TestServer): Promise<[path: string, lines: string[]][]> {
  const folder: string = await server.python("import django\nresult = django.__path__[0] + '/..'");
  const found: [string, string[]][] = [];
  for (const name of ["django", "reviewboard"]) {
    for (const path of (await readdir(join(folder, name), { recursive: true })).sort()) {
      const lines = path.endsWith(".py")
        ? (await readFile(join(folder, name, path), "utf8")).split("\n")
        : [];
      if (lines.length > 40) found.push([join(name, path), lines]);
    }
  }
  return found;
}

/** Rewrites three lines in every `period`, and adds one. */
function edited(lines: string[], period: number): string[] {
  return lines.flatMap((line, at) => {
    if (at % period > 2) return [line];
    const rewritten = line.replace(/[a-z]{4,}/, "renamed");
    return at % period === 2 ? [rewritten, "    # Checked again."] : [rewritten];
  });
}

function scene(title: string, files: [string, string[]][], period: number): Scene {
  const texts = (change: (lines: string[]) => string[]): Files =>
    Object.fromEntries(files.map(([path, lines]) => [path, change(lines).join("\n")]));
  return { title, before: texts((lines) => lines), after: texts((lines) => edited(lines, period)) };
}

export async function scenes(server: TestServer): Promise<Scene[]> {
  const all = await sources(server);
  const long = all.filter(([, lines]) => lines.length > 500 && lines.length < 900);
  const joined = all.flatMap(([, lines]) => lines).slice(0, 30_000);
  return [
    scene("72 files", long.slice(0, 72), 24),
    scene(
      "1,000 files",
      all.slice(0, 1000).map(([path, lines]) => [path, lines.slice(0, 40)]),
      15,
    ),
    { title: "one new file", before: { "README.md": "\n" }, after: { "everything.py": joined.join("\n") } },
  ];
}
