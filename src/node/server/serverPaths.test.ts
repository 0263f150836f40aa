import { describe, expect, test } from "vitest";
import { isProxied, relocate } from "./serverPaths.ts";

const site = new URL("https://reviews.example/rb/s/team/");

describe("on a Local Site under /rb/", () => {
  test.each([
    "/rb/s/team/api/",
    "/rb/s/team/api/users/a..b/",
    "/rb/media/uploaded/files/a%20b.png",
    "/rbmedia/uploaded/files/2026/a.png",
    "/rb/s/team/r/4/diff/1-2/fragment/7-9/",
    "/rb/s/team/r/4/diff/1-2/fragment/7/chunk/3/",
    "/rb/s/team/r/4/_fragments/diff-comments/1,2/",
    "/rb/s/team/r/4/file/2/download/",
    "/rb/s/team/users/ann/file-attachments/0b7e5c1a-0000-4000-8000-000000000000/",
  ])("%s can be read", (path) => {
    expect(isProxied(site, path, { reading: true })).toBe(true);
    expect(isProxied(site, path, { reading: false })).toBe(path.includes("/api/"));
  });

  test.each([
    "/api/",
    "/rb/api/",
    "/rb/admin/",
    "/rb/media/ext/a.js",
    "/rbmedia/uploaded/files/..%2f..%2f..%2fadmin/",
    "/rb/admin/db/uploaded/files/",
    "/rb/s/other/api/",
    "/rb/s/team/apiary/",
    "/rb/s/team/r/4/",
    "/rb/s/team/r/4/diff/1-2/fragment/7/patch-error-bundle/",
    "/rb/s/team/api/..%2F..%2F..%2Fadmin/",
    "/rb/s/team/api/x%2f%2E%2e/admin/",
    "/rb/media/uploaded/..%5cext/",
    "/rb/s/team/api/..;/admin/",
  ])("%s cannot", (path) => {
    expect(isProxied(site, path, { reading: true })).toBe(false);
  });
});

test.each([
  ["../12/", "/_rb/rb/s/team/api/reviews/12/"],
  ["https://reviews.example/rb/s/team/api/?a=1", "/_rb/rb/s/team/api/?a=1"],
  ["http://reviews.example/rb/s/team/api/", "/_rb/rb/s/team/api/"],
  [
    "https://store.example/rb/media/uploaded/a.png?sig=1",
    "https://store.example/rb/media/uploaded/a.png?sig=1",
  ],
  ["//sso.example/login", "https://sso.example/login"],
])("a redirect to %s goes to %s", (location, expected) => {
  expect(relocate(site, location, new URL("api/reviews/draft/", site))).toBe(expected);
});
