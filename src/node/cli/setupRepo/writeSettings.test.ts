import { expect, test } from "vitest";
import { parseRc } from "../../config/parseRc.ts";
import { withSettings } from "./writeSettings.ts";

const edit = (file: Buffer | string, name = "gate"): Buffer =>
  withSettings(Buffer.from(file), { REPOSITORY: name });

test.each([
  ["", 'REPOSITORY = "gate"\n'],
  [
    "REPOSITORY='old' # ours\nREPOSITORY_TYPE = 'git'\n",
    `REPOSITORY = "gate" # ours\nREPOSITORY_TYPE = 'git'\n`,
  ],
  ['\ufeffREPOSITORY = "old"\r\nA = 1\r\n', '\ufeffREPOSITORY = "gate"\r\nA = 1\r\n'],
  ["A = 1\r\nB = 2", 'A = 1\r\nB = 2\r\nREPOSITORY = "gate"\r\n'],
  ['REPOSITORY = "a"\nREPOSITORY += "b"\n', 'REPOSITORY = "a"\nREPOSITORY += "b"\nREPOSITORY = "gate"\n'],
])("keeps the rest of %j", (before, after) => expect(edit(before).toString()).toBe(after));

test("a name is only ever a value", () => {
  const name = 'a"\nimport os # $& \\ é';
  const { assignments } = parseRc(edit('REPOSITORY = "old"\n', name).toString());
  expect([...assignments]).toEqual([["REPOSITORY", { line: 1, value: name }]]);
});

test("a legacy encoding keeps its bytes, and UTF-16 becomes UTF-8", () => {
  expect(edit(Buffer.from("# café\n", "latin1"), "é").toString("latin1")).toBe(
    '# café\nREPOSITORY = "\\u00e9"\n',
  );
  expect(edit(Buffer.from("\ufeff# café\n", "utf16le"), "é").toString()).toBe('# café\nREPOSITORY = "é"\n');
});
