// Writes dist/api/reference.md from the declarations that tsc has just put there. TypeDoc cannot use TypeScript 7.
import { readFileSync, writeFileSync } from "node:fs";

const FOLDER = "dist/api";

// tsc starts each declaration at the margin, indents its members, and ends it at the margin too.
const DECLARATION =
  /^(?:\/\*\*(?<comment>(?:(?!\*\/)[\s\S])*)\*\/\n)?(?<modifiers>(?:export )?(?:declare )?)(?<code>(?:class|const|function|interface|type) (?<name>\w+).*(?:\n[ }].*)*)/gm;
const RE_EXPORT = /^export (?:type )?(?:\*|\{(?<names>[^}]*)\}) from "\.\/(?<file>\w+)\.ts"/gm;
/** Members that only the library itself can use. */
const INTERNAL_MEMBER = /\n +(?:#private;|private .*|.*\bconnection: Connection\b.*)/g;

interface Declaration {
  name: string;
  comment: string;
  code: string;
  isExported: boolean;
}

function read(file: string): string {
  return readFileSync(`${FOLDER}/${file}.d.ts`, "utf8");
}

function declarationsIn(file: string): Declaration[] {
  return [...read(file).matchAll(DECLARATION)].map(({ groups = {} }) => ({
    name: groups.name ?? "",
    comment: (groups.comment ?? "").replace(/^ \*/gm, "").trim(),
    code: (groups.code ?? "").replace(INTERNAL_MEMBER, ""),
    isExported: groups.modifiers?.startsWith("export") ?? false,
  }));
}

const files = new Set(["index"]);
for (const file of files)
  for (const [, other = ""] of read(file).matchAll(/from "\.\/(\w+)\.ts"/g)) files.add(other);
const byName = new Map([...files].flatMap(declarationsIn).map((each) => [each.name, each]));

const exported = [...read("index").matchAll(RE_EXPORT)].flatMap(({ groups: { names, file = "" } = {} }) => {
  if (names === undefined) return declarationsIn(file).filter(({ isExported }) => isExported);
  return (names.match(/\b(?!type\b)\w+/g) ?? []).map((name) => {
    const declaration = byName.get(name);
    if (!declaration) throw new Error(`The library exports ${name}, but its declaration was not found.`);
    return declaration;
  });
});

function usedBy({ name, code }: Declaration): Declaration[] {
  const words = new Set(code.replace(/\/\*\*[\s\S]*?\*\//g, "").match(/\b[A-Z]\w+/g));
  return [...words].flatMap((word) => (word === name ? [] : (byName.get(word) ?? [])));
}

const reachable = new Map(exported.map((each) => [each.name, each]));
for (const each of reachable.values()) for (const used of usedBy(each)) reachable.set(used.name, used);
const supporting = [...reachable.values()].slice(exported.length);

function links(declarations: Declaration[]): string {
  return declarations.map(({ name }) => `[${name}](#${name.toLowerCase()})`).join(", ");
}

function entry(declaration: Declaration): string[] {
  const { name, comment, code } = declaration;
  const used = usedBy(declaration);
  return [`### ${name}`, comment, `\`\`\`ts\n${code}\n\`\`\``, used.length > 0 ? `See ${links(used)}.` : ""];
}

function section(title: string, declarations: Declaration[]): string[] {
  const sorted = declarations.toSorted((a, b) => a.name.localeCompare(b.name));
  return [`## ${title}`, links(sorted), ...sorted.flatMap(entry)];
}

const ofKind = (kinds: RegExp): Declaration[] => exported.filter(({ code }) => kinds.test(code));
const page = [
  "# `slipway/api` reference",
  "Generated from the library's types. For examples, see [the guide](../../docs/library.md).",
  ...section("Classes", ofKind(/^class/)),
  ...section("Functions and constants", ofKind(/^(function|const)/)),
  ...section("Types", ofKind(/^(interface|type)/)),
  ...section("Types that are used above but not exported", supporting),
];
writeFileSync(`${FOLDER}/reference.md`, `${page.filter(Boolean).join("\n\n")}\n`);
