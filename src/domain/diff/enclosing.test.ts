import { expect, test } from "vitest";
import { compareTexts } from "./compare.ts";
import { definitionStart } from "./enclosing.ts";
import { fileRows } from "./rows.ts";
import { changedFile, numbered } from "./testing.ts";
import { fillGaps } from "./wholeFile.ts";

test.each([
  ["Python", "class Gate:\n  x = 1\n\n  @START\n  async def oil(\n    self,\n  ):\n    if a:\n      HERE"],
  ["C", "int a;\n\nint START(int a,\n      int b)\n{\n  a();\nout:\n#if X\n  HERE"],
  ["C++", "void Gate::START() const {\n  while (a) {\n    HERE"],
  ["Java", "class A {\n  /** START */\n  public List<B> oil(int a) throws C {\n    try {\n      HERE"],
  ["C#", "class A\n{\n  void START()\n  {\n    foreach (var a in b)\n    {\n      HERE"],
  ["Go", "func (g *Gate) START() (int, error) {\n\tif ok(a) {\n\t\tHERE"],
  ["Rust", "impl Gate {\n  #[START]\n  pub(crate) unsafe fn oil<T>() {\n    match f(a) {\n      HERE"],
  ["TypeScript", "export const START = async (\n  a: A,\n): Promise<B> => {\n  send({\n    HERE"],
  ["JavaScript", "class A {\n  START(kind = 'oil') {\n    module.exports = {\n      HERE"],
  ["Kotlin", "class A {\n  override suspend fun START() {\n    when (a) {\n      HERE"],
  ["Ruby", "module A\n  def START\n    list.each do |a|\n      HERE"],
  ["shell", "START() {\n  a\n} # HERE"],
  ["no function", "def oil():\n  pass\n\nif a:\n  HERE"],
])("the start of the function in %s", (_, code) => {
  const texts = code.split("\n");
  const start = definitionStart(compareTexts(texts, texts), texts.length - 1);
  expect(start?.text).toBe(texts.find((text) => text.includes("START")));
});

test("context expands to the function's start once the file is whole, or by a step if there is none", () => {
  const firstShown = (head) => {
    const text = (changes) => [...numbered(9), head, ...numbered(60, changes).map((line) => `  ${line}`)];
    const after = text({ 50: "changed" });
    const patched = changedFile(text({}), after);
    const options = { layout: "split", revealed: [{ functionAround: 57 }], annotations: [] };
    return [patched, fillGaps(patched, { new: after })].map(
      (file) => fileRows(file, options).find((row) => row.type === "line").new.new,
    );
  };
  expect(firstShown("def oil():")).toEqual([57, 10]);
  expect(firstShown("if rusty:")).toEqual([57, 37]);
});
