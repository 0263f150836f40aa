import { expect, test } from "vitest";
import { spellingsOf } from "./checkout.ts";

test.each([
  ["/srv/cvs", [":local:/srv/cvs", "/srv/cvs"]],
  [":fork:/srv/cvs", [":local:/srv/cvs", "/srv/cvs"]],
  ["ann@cvs.example.com:/cvs", ["ann@cvs.example.com:/cvs", "cvs.example.com:/cvs", "/cvs"]],
  [
    ":pserver:ann:se@cret@cvs.example.com:2401/cvs",
    [
      ":pserver:ann@cvs.example.com:2401/cvs",
      ":pserver:cvs.example.com:2401/cvs",
      "cvs.example.com:2401/cvs",
      "/cvs",
    ],
  ],
])("the spellings of %s hold no password", (cvsRoot, spellings) => {
  expect(spellingsOf(cvsRoot)).toEqual(spellings);
});
