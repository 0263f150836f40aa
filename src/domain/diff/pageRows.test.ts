import { expect, test } from "vitest";
import { readPageRows } from "./pageRows.ts";

const table = (rows) =>
  `<table class="\n sidebyside"><thead><tr><th colspan="4">a.py</th></tr></thead>${rows}</table>`;
const side = (number, code, end = "</th>") => `<th>${number}${end}<td><pre>${code}</pre></td>`;

test("reads each row's two lines and its old text, and skips the rows that have no code", () => {
  const html = table(`
    <tr line="1">${side('<a name="0.1"></a>1', '<span class="k">if</span> a &lt;tr&gt; &amp;lt;')}${side(1, "x")}</tr>
    <tr><td colspan="4">A notice</td></tr>
    <tr line="2" class="last">${side("", "")}${side(2, "added", "</td>")}</tr>
    <tr line="3">${side(2, '<span class="unindent">&lt;&lt;</span><span class="n">b</span>')}${side("", "")}</tr>`);
  expect(readPageRows(html)).toEqual({
    old: [1, 0, 2],
    new: [1, 2, 0],
    oldText: ["if a <tr> &lt;", "", "  b"],
  });
});

test("a new file has one column", () => {
  expect(readPageRows(table(`<tr>${side(7, "x")}</tr>`))).toMatchObject({ old: [0], new: [7] });
});

test.each([
  ["a sign-in page", "<table><tr><th>1</th><td><pre>Sign in</pre></td></tr></table>"],
  ["a table with no lines", table("")],
  ["rows left out", table(`<tr line="40">${side(40, "x")}</tr>`)],
  ["numbers in another form", table(`<tr>${side("#1", "x")}</tr>`)],
  ["no numbers", table("<tr><td><pre>x</pre></td></tr>")],
])("%s is refused", (_, html) => {
  expect(() => readPageRows(html)).toThrow("The server's page");
});
