import { expect, test } from "vitest";
import { addressIn, asCode, asCurl } from "./calls.ts";

const SITE = "https://example.com/rb/";
const TEMPLATES = {
  review: "r/{request}/reviews/{id}/",
  draft: "r/{request}/reviews/draft/",
  review_draft: "r/{request}/reviews/draft/",
  user: "users/{username}/",
};

test.each([
  ["r/4/reviews/draft/", 'at("review_draft", {"request":"4"}).get()'],
  ["r/4/reviews/7/?expand=a,b", 'at("review", {"request":"4","id":"7"}).get({"expand":"a,b"})'],
  ["users/a%22b+c%/", 'at("user", {"username":"a\\"b+c%"}).get()'],
  ["other/", 'link("https://example.com/rb/api/other/").get()'],
])("%s is called as server.%s", (call, code) => {
  expect(asCode(SITE, call, TEMPLATES)).toContain(`server.${code};`);
});

test("an address stays one word of the command", () => {
  expect(asCurl(SITE, "users/?q=$(id)'&x=1")).toContain(
    `'https://example.com/rb/api/users/?q=$(id)'\\''&x=1'`,
  );
});

test.each(["../admin/", "%2e%2e/admin/", "a/..\\..\\admin/"])("%s leads out of the API", (path) => {
  expect(addressIn(`${SITE}api/`, path)).toBeUndefined();
});
