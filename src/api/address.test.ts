import { expect, test } from "vitest";
import { normalizeServerUrl, relocate } from "./address.ts";

test.each([
  ["reviews.example.com", "https://reviews.example.com/"],
  [" localhost:8080 ", "http://localhost:8080/"],
  ["https://example.com/rb", "https://example.com/rb/"],
  ["https://example.com/rb/api/review-requests/?x=1", "https://example.com/rb/"],
  ["https://example.com/r/42/diff/2/#index", "https://example.com/"],
  ["example.com/s/team/dashboard/", "https://example.com/s/team/"],
  ["example.com/s/api/r/1", "https://example.com/s/api/"],
  ["https://api/reviews/", "https://api/reviews/"],
])("%j is the site %s", (typed, site) => {
  expect(normalizeServerUrl(typed)).toBe(site);
});

test.each(["", "ftp://example.com", "https://ann:secret@example.com", "two words"])(
  "%j is refused without being repeated",
  (typed) => {
    expect(() => normalizeServerUrl(typed)).toThrow(/^(?!.*secret).*address/);
  },
);

test.each([
  ["http://inner:8000/rb/api/users/?q=a", "https://app/_rb/rb/api/users/?q=a"],
  ["https://reviews.example.com/rb/r/1/file/2/download/", "https://app/_rb/rb/r/1/file/2/download/"],
  ["/rb/media/a.png", "https://app/_rb/rb/media/a.png"],
  ["https://files.example.net/rb/api/x/", "https://files.example.net/rb/api/x/"],
])("behind a proxy, %s is called at %s", (href, located) => {
  const root = {
    links: { self: { href: "http://inner:8000/rb/api/" } },
    site: { url: "https://reviews.example.com/rb/" },
  };
  expect(relocate(href, root, "https://app/_rb/rb/api/")).toBe(located);
});

test.each([
  ["7.0", "/rb/r/1/file/2/download/", "/rb/s/team/r/1/file/2/download/"],
  ["7.0", "/rb/s/team/r/1/file/2/download/", "/rb/s/team/r/1/file/2/download/"],
  ["8.1", "/rb/r/1/file/2/download/", "/rb/r/1/file/2/download/"],
])("on a Local Site of %s, the attachment at %s is at %s", (version, href, located) => {
  const api = "https://example.com/rb/s/team/api/";
  const root = { links: { self: { href: api } }, site: { url: api }, product: { version } };
  expect(relocate(href, root, api)).toBe(`https://example.com${located}`);
});
