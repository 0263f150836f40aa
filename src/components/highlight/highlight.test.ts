import { expect, test } from "vitest";
import { GRAMMARS } from "./grammars.ts";
import { languageOf } from "./languages.ts";
import { segments } from "./segments.ts";
import { tokenize } from "./tokenize.ts";

const named = (line, tokens) => tokens.map(({ start, end, kind }) => `${kind}:${line.slice(start, end)}`);

test("a language is found by name, extension or whole file name", () => {
  const names = ["Python", "src/a.b/gate.PY", "x/Makefile", "CMakeLists.txt", "notes.txt", "", "constructor"];
  expect(names.map(languageOf)).toEqual([
    "python",
    "python",
    "make",
    "cmake",
    undefined,
    undefined,
    undefined,
  ]);
});

test("every grammar is published under the name that we ask for", async () => {
  for (const [name, load] of Object.entries(GRAMMARS)) {
    expect((await load()).default.map((grammar) => grammar.name)).toContain(name);
  }
});

test("lines are tokenized, can continue from an earlier state, and are skipped if too long", async () => {
  const first = await tokenize(["def oil(): return 1  # why", 'x = """open'], "python");
  expect(named("def oil(): return 1  # why", first.tokens[0])).toEqual([
    "keyword:def",
    "function:oil",
    "keyword:return",
    "constant:1",
    "comment:# why",
  ]);
  const next = await tokenize(["def still", "1 + ".repeat(50_000)], "python", first.state);
  expect(next.tokens).toEqual([[{ start: 0, end: 9, kind: "string" }], []]);
});

test("layers overlap", () => {
  const cut = segments("abcd", [
    [{ start: 0, end: 3, className: "x" }],
    [{ start: 2, end: 4, className: "y" }],
  ]);
  expect(cut.map(({ text, className }) => `${text}:${className}`)).toEqual(["ab:x", "c:x y", "d:y"]);
});

test("direction marks, zero-width characters and controls are named; tabs and emoji are not", () => {
  const found = segments("\ta\u202eb\u200b \f\r\u00a0\u3164\u{e0041} 👩‍💻 ❤️ é", []);
  expect(found.flatMap((segment) => segment.invisible ?? [])).toEqual([
    "U+202E",
    "U+200B",
    "U+000C",
    "U+000D",
    "U+00A0",
    "U+3164",
    "U+E0041",
  ]);
});

test("no span or invisible-character label splits a character", () => {
  const half = [{ start: 3, end: 5, className: "match" }];
  expect(segments("a🇩🇪b", [half]).map(({ text, className }) => [text, className])).toEqual([
    ["a", ""],
    ["🇩🇪", "match"],
    ["b", ""],
  ]);
  const tags = (code) => String.fromCodePoint(...[...code].map((letter) => 0xe0000 + letter.charCodeAt(0)));
  for (const whole of [`🏴${tags("gbwls\x7f")}`, "क्\u200dष", "葛\u{e0100}"])
    expect(segments(whole, [])).toHaveLength(1);
  expect(segments(`🏴${tags("rm\x7f")}`, []).filter(({ invisible }) => invisible)).toHaveLength(3);
});
