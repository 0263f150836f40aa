import { expect, test } from "vitest";
import { displayName } from "./serverNames.ts";

test.each([
  ['"b//327/250/327/220//327/226.py"', "רא/ז.py"],
  ['"b/caf/303/251/200/a.txt"', "café/200/a.txt"],
  ['"b//351/226/200.txt"', "門.txt"],
  ['"b/caf\\303\\251.txt"', "café.txt"],
  ["builds/303/251.txt", "builds/303/251.txt"],
])("the server's %s is %s", (name, path) => {
  expect(displayName({ revision: 1, id: 1, oldName: name, name })).toBe(path);
});
