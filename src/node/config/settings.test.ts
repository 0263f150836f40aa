import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { afterAll, describe, expect, test } from "vitest";
import { parseRc } from "./parseRc.ts";
import { PythonSyntaxError } from "./pythonTokens.ts";
import { loadSettings } from "./settings.ts";

const scratch = mkdtempSync(join(tmpdir(), "slipway-settings-"));
afterAll(() => rmSync(scratch, { recursive: true }));

/** Writes a .reviewboardrc into each named folder, and reads them from tree/sub. */
function settingsOf(files) {
  const top = mkdtempSync(join(scratch, "case-"));
  mkdirSync(join(top, "tree/sub"), { recursive: true });
  for (const [folder, content] of Object.entries(files)) {
    mkdirSync(join(top, folder), { recursive: true });
    writeFileSync(join(top, folder, ".reviewboardrc"), content);
  }
  return loadSettings(join(top, "tree/sub"), {
    HOME: join(top, "home"),
    RBTOOLS_CONFIG_PATH: join(top, "extra"),
  });
}

describe("the value of X", () => {
  test.each([
    ["X = 'a # b'  # a comment", "a # b"],
    ['X = u"caf\\xe9\\n"', "café\n"],
    ["X = r'C:\\new'", "C:\\new"],
    ["X = 'C:\\Users'", "C:\\Users"],
    ['"""About.\n\nX = 1\n"""\nX = """a\nb"""', "a\nb"],
    ["X = ('a'\n     'b')", "ab"],
    ["X = 'a' + \\\n  'b'", "ab"],
    ["host = 'h'; X = 'https://%s:%d/' % (host, 80)", "https://h:80/"],
    ["X = '%(a)s 100%%' % {'a': 'b'}", "b 100%"],
    ["team = 't'\nX = f'/s/{team}/{{x}}'", "/s/t/{x}"],
    ["X = '{}/{name}'.format('a', name='b')", "a/b"],
    ["X = ','.join(['a', 'b'])", "a,b"],
    ["X = [\n  'a',  # first\n  'b',\n]\nX += ['c']", ["a", "b", "c"]],
    ["X = 'a',", ["a"]],
    ["d = dict(a=[True, None])\nX = d['a']", [true, null]],
    ["X: str = 'typed'", "typed"],
    ["Y = X = 3", 3],
    ["X = 'kept'\ndef parse(message):\n    X = 'local'\n    return X", "kept"],
    ["if a:\n    X = 'maybe'\nX = 'certain'", "certain"],
  ])("in %j", (source, value) => {
    expect(parseRc(source).assignments.get("X").value).toEqual(value);
  });

  test.each([
    ["import os\nX = os.environ['A']", 2],
    ["X = open('token').read()", 1],
    ["X = __import__('os').system('true')", 1],
    ["X = 'a'\nif b:\n    X = 'c'", 3],
    ["X = 'a'\ntry: X = 'c'\nexcept Exception: pass", 2],
    ["X = 'a' if b else 'c'", 1],
    ["X = []\nX.append(b)", 2],
    ["X = {}\nX['a'] = 1", 2],
    ["Y, X = 1, 2", 1],
    ["y = call()\nX = f'{y}'", 2],
    ["from secrets import X", 1],
    [`X = 'ab'\n${"X = X + X\n".repeat(40)}`, 41],
  ])("takes Python in %j", (source, line) => {
    expect(parseRc(source).assignments.get("X")).toEqual({ line, value: undefined });
  });
});

test("any text is either read or refused by line", () => {
  const unit = fc.constantFrom(
    "X",
    " = ",
    "'a'",
    "'",
    "f'{",
    "(",
    ")",
    "[",
    "]",
    "{",
    "}",
    ":",
    ",",
    "%",
    ".",
    "\n",
    " ",
    "if ",
  );
  const property = fc.property(fc.string({ unit }), (source) => {
    try {
      parseRc(source);
    } catch (error) {
      expect(error).toBeInstanceOf(PythonSyntaxError);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test("the environment's folder wins, then the nearest, then home", async () => {
  const settings = await settingsOf({
    extra: "A = 'extra'",
    "tree/sub": "A = B = 'sub'",
    tree: "A = B = C = 'tree'",
    home: "A = B = C = D = 'home'",
  });
  expect([..."ABCD"].map((name) => settings.text(name))).toEqual(["extra", "sub", "tree", "home"]);
});

test("TREES merges across files and overrides for its work tree", async () => {
  const settings = await settingsOf({
    home: "TREES = {'/a': {'A': 'one'}}",
    tree: "A = 'plain'\nTREES = {'/b': {'A': 'two'}}",
  });
  expect(["/a", "/b", "/c"].map((path) => settings.forTree([path]).text("A"))).toEqual([
    "one",
    "two",
    "plain",
  ]);
});

test("a problem names its line, and matters only when its setting is used", async () => {
  const settings = await settingsOf({ tree: "A = 'fine'\nB = code()\nC = 'perhaps'\nprint(A)" });
  expect(settings.text("A")).toBe("fine");
  expect(() => settings.text("B", "--b")).toThrow(/line 2: B is set by Python code.*pass --b/);
  expect(() => settings.boolean("C")).toThrow("line 3: C should be True or False");
  expect(settings.warnings).toEqual([expect.stringContaining("line 4: skipped")]);
  await expect(settingsOf({ tree: "\nA = “curly”" })).rejects.toThrow("line 2: text needs straight quotes");
});

test.each([
  ["a byte-order mark and CRLF", Buffer.from("\uFEFFA = 'Да'\r\n"), "Да"],
  ["UTF-16", Buffer.from("\uFEFFA = 'Да'\r\n", "utf16le"), "Да"],
  ["a coding comment", Buffer.from("# -*- coding: cp1251 -*-\nA = '\xc4\xe0'", "latin1"), "Да"],
  ["Windows-1252", Buffer.from("A = 'caf\xe9'", "latin1"), "café"],
])("reads a file with %s", async (_, bytes, value) => {
  expect((await settingsOf({ tree: bytes })).text("A")).toBe(value);
});
