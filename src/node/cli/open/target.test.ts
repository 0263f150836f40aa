import { expect, test } from "vitest";
import { pageInApp, parseArgument, readTarget } from "./target.ts";

const KNOWN = ["https://reviews.example.com/", "https://reviews.example.com/slipway/"];

test.each([
  ["42", undefined, "r/42/"],
  ["#42", undefined, "r/42/"],
  ["/r/42/", undefined, "r/42/"],
  ["http://reviews.example.com/r/42/diff/1-2/?page=2#file3", KNOWN[0], "r/42/diff/1-2/?page=2#file3"],
  ["reviews.example.com/admin/", KNOWN[0], "admin/"],
  ["reviews.example.com", KNOWN[0], ""],
  ["https://reviews.example.com/slipway/r/42/", KNOWN[1], "r/42/"],
  ["https://reviews.example.com/s/team/r/7/", `${KNOWN[0]}s/team/`, "r/7/"],
  ["https://reviews.example.com/s/search/groups/core/", `${KNOWN[0]}s/search/`, "groups/core/"],
  ["https://example.org/rb/users/ann/reviews/", "https://example.org/rb/", "users/ann/reviews/"],
  ["https://example.org/groups/rb/r/42/", "https://example.org/groups/rb/", "r/42/"],
  ["localhost:8080/dashboard/?view=mine", "http://localhost:8080/", "dashboard/?view=mine"],
])("%s is on %s, at %s", (text, site, page) => {
  expect(readTarget(parseArgument(text), KNOWN)).toEqual({ site, page });
});

test.each([
  ["main", "Give a request's number"],
  ["0", "Give a request's number"],
  ["", "Give a request's number"],
  ["file:///tmp/r/42/", "Give a request's number"],
  ["ftp://example.com/r/42/", "must look like"],
  ["https://ann:secret@example.com/r/42/", "Leave the user name and password out"],
])("%j is refused", (text, message) => {
  expect(() => parseArgument(text)).toThrow(message);
});

test.each([
  ["http://127.0.0.1:7540/rb/", "r/42/#review7", "http://127.0.0.1:7540/rb/r/42/#review7"],
  ["http://127.0.0.1:7540/#bridge=S", "r/42/", "http://127.0.0.1:7540/r/42/#bridge=S"],
  ["http://127.0.0.1:7540/#bridge=S", "r/42/?a=1#b&c", "http://127.0.0.1:7540/r/42/?a=1#bridge=S&at=b%26c"],
])("in %s, %s is at %s", (app, page, expected) => {
  expect(pageInApp(app, page)).toBe(expected);
});
