import { expect, test } from "vitest";
import { parseXml } from "./xml.ts";

test("names and messages come back exactly, in document order", () => {
  const xml = parseXml(`<?xml version="1.0" encoding="UTF-8"?>
<status><target><entry path=" a&amp;b&#9;&quot;c "/></target>
<changelist><entry path="007"><msg> 1.50 &lt;b&gt; &amp;lt; &amp;#65; &amp;nbsp;&#13;\n</msg></entry></changelist>
<target><entry path="true"><msg>007</msg></entry></target></status>`);
  expect(xml.all("entry").map((entry) => entry.attribute("path"))).toEqual([' a&b\t"c ', "007", "true"]);
  expect(xml.all("msg").map(({ text }) => text)).toEqual([" 1.50 <b> &lt; &#65; &nbsp;\r\n", "007"]);
});

test("a long listing does not run into the parser's limit on entities", () => {
  const xml = parseXml(`<paths>${"<path>R&amp;D&#9;</path>".repeat(5000)}</paths>`);
  expect(new Set(xml.all("path").map(({ text }) => text))).toEqual(new Set(["R&D\t"]));
});
