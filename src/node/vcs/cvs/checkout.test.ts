import { expect, test } from "vitest";
import { cvsRootVariants } from "./checkout.ts";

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
])("the variants of %s contain no password", (cvsRoot, variants) => {
  expect(cvsRootVariants(cvsRoot)).toEqual(variants);
});
