import { expect, test } from "vitest";
import { accountPage } from "./addresses.ts";

test.each([
  ["https://example.com/", "https://example.com/"],
  ["https://example.com/s/team/", "https://example.com/"],
  ["https://example.com/rb/s/team/", "https://example.com/rb/"],
  ["https://example.com/tools/rb/", "https://example.com/tools/rb/"],
  ["https://reviews/rb/", "https://reviews/rb/"],
  ["https://s/rb/", "https://s/rb/"],
])("%s signs in under %s", (site, server) => {
  expect(accountPage(site, "login/")).toBe(`${server}account/login/`);
});
