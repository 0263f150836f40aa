/**
 * Other names for each language: file extensions, whole file names, and labels used on Markdown code fences.
 */
const ALIASES = {
  bat: "cmd",
  c: "h",
  clojure: "clj cljs edn",
  cmake: "cmakelists.txt",
  cpp: "c++ cc cxx hh hpp hxx",
  csharp: "c# cs",
  css: "",
  dart: "",
  diff: "patch",
  docker: "dockerfile containerfile",
  elixir: "ex exs",
  erlang: "erl hrl",
  go: "golang",
  graphql: "gql",
  groovy: "gradle jenkinsfile",
  haskell: "hs",
  hcl: "tf tfvars terraform",
  html: "htm",
  ini: "cfg conf editorconfig properties",
  java: "",
  javascript: "cjs js jsx mjs",
  json: "json5 jsonc jsonl",
  kotlin: "kt kts",
  less: "",
  lua: "",
  make: "makefile gnumakefile mk",
  markdown: "md",
  "objective-c": "m mm objc",
  perl: "pl pm",
  php: "",
  powershell: "ps1 psm1",
  proto: "protobuf",
  python: "bzl py pyi python3 reviewboardrc",
  r: "",
  ruby: "gemfile rakefile rb",
  rust: "rs",
  scala: "sbt",
  scss: "",
  shellscript: "bash sh shell zsh",
  sql: "",
  swift: "",
  "system-verilog": "sv svh v verilog",
  toml: "",
  tsx: "",
  typescript: "cts mts ts",
  vue: "",
  xml: "csproj plist svg xsd xsl",
  yaml: "yml",
  zig: "",
};

export type Language = keyof typeof ALIASES;

const BY_NAME = new Map(
  Object.entries(ALIASES).flatMap(([language, aliases]) =>
    `${language} ${aliases}`
      .trim()
      .split(" ")
      .map((name) => [name, language as Language]),
  ),
);

/** Finds the language from its name ("py", "Python") or from a file's path ("src/gate.py", "Makefile"). */
export function languageOf(nameOrPath: string): Language | undefined {
  const name = nameOrPath.slice(nameOrPath.lastIndexOf("/") + 1).toLowerCase();
  return BY_NAME.get(name) ?? BY_NAME.get(name.slice(name.lastIndexOf(".") + 1));
}
