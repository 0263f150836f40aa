import { expect, test } from "vitest";
import { readSearch } from "./attention/views.ts";
import { addressOnServer, isServerPage, PAGES_IN_BOTH, renamedPage } from "./serverPages.ts";

const SITE = new URL("https://example.com/rb/s/team/");
const isInBoth = (path) => PAGES_IN_BOTH.some((pattern) => pattern.test(path));

test.each([
  "",
  "dashboard/",
  "r/",
  "r/new/",
  "r/42",
  "r/42/diff/",
  "r/42/diff/1-2/",
  "r/42/file/5-7/",
  "users/",
  "users/ann@example.com/reviews/",
  "groups/core/members/",
  "search/",
])("Slipway has %j", (path) => {
  expect([isInBoth(path), isServerPage(path)]).toEqual([true, false]);
});

test.each([
  ["r/42/diff/raw/", "s/team/"],
  ["r/42/diff/2/raw/", "s/team/"],
  ["r/42/diff/2/download/9/orig/", "s/team/"],
  ["r/42/diff/1-2/fragment/9-10/", "s/team/"],
  ["r/42/file/7/download/", "s/team/"],
  ["r/42/s/3/", "s/team/"],
  ["r/42/bugs/PAY-7/", "s/team/"],
  ["users/ann/file-attachments/0a-1b/", "s/team/"],
  ["api/review-requests/", "s/team/"],
  ["support/", "s/team/"],
  ["admin/db/", ""],
  ["account/reset/MQ/abc-1/", ""],
  ["oauth2/authorize/", ""],
  ["s/other/r/1/", ""],
])("only the server has %s", (path, under) => {
  expect([isInBoth(path), isServerPage(`${path}?a=1#b`)]).toEqual([false, true]);
  expect(addressOnServer(SITE, `${path}?a=1#b`)).toBe(`https://example.com/rb/${under}${path}?a=1#b`);
});

test.each([
  ["r/?show-closed=1", true, "dashboard/?view=all&status=all"],
  ["r/new/", true, "post"],
  ["account/preferences/", true, "settings"],
  ["account/preferences/#profile", true, undefined],
  ["account/login/?next=/rb/s/team/r/42/", true, "r/42/"],
  ["account/login/?next=/rb/s/team/r/42/", false, "login?next=%2Fr%2F42%2F"],
  ["account/login/?next=/rb/s/team//example.org/", true, "dashboard/"],
  ["account/login/?next=https://example.org/", true, "dashboard/"],
])("%s, signed in: %s, opens %s", (page, isSignedIn, expected) => {
  expect(renamedPage(SITE, page, isSignedIn)).toBe(expected);
});

test.each([
  [{ view: "overview" }, undefined],
  [{ view: "mine" }, "outgoing"],
  [{ view: "to-group" }, "incoming"],
  [{ view: "to-group", group: "core" }, "all"],
  [{ view: "to-watched-group", group: "core" }, "all"],
])("the server's dashboard with %j opens the view %s", (search, view) => {
  expect(readSearch(search)).toMatchObject({ view, group: search.group });
});
