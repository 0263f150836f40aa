import { expect, test } from "vitest";
import { cookieForScript, relink } from "./standInLinks.ts";

const SITE = new URL("https://example.com/rb/");
const STAND_IN = "http://127.0.0.1:9";

test("links to the API and to uploads lead to the stand-in, and all other text stays", () => {
  const body = (api: string, files: string) =>
    JSON.stringify({
      links: { self: { href: `${api}/rb/api/groups/` }, page: { href: "https://example.com/rb/r/1/" } },
      file: { absolute_url: `${files}/rb/media/uploaded/files/a.png` },
      stored: { absolute_url: "https://storage.example.net/rb/media/uploaded/files/a.png" },
      summary: "https://example.com/rb/api/",
      description: '{"href": "https://example.com/rb/api/"} <href>https://example.com/rb/api/</href>',
    });
  expect(relink(body("http://inner:8080", SITE.origin), "/rb/api/groups/", SITE, STAND_IN)).toBe(
    body(STAND_IN, STAND_IN),
  );
});

test("the root's templates and links in XML lead there too", () => {
  const root = (origin: string) => `{"uri_templates": {"group": "${origin}/rb/api/groups/{name}/"}}`;
  const xml = (origin: string) => `<?xml version="1.0"?><rsp><href>${origin}/rb/api/info/</href></rsp>`;
  expect(relink(root(SITE.origin), "/rb/api/", SITE, STAND_IN)).toBe(root(STAND_IN));
  expect(relink(xml(SITE.origin), "/rb/api/info/", SITE, STAND_IN)).toBe(xml(STAND_IN));
});

test("a cookie works over plain HTTP, lasts for one run, and can still be removed", () => {
  expect(
    cookieForScript(
      "id=1; Domain=example.com; expires=Fri, 01 Jan 2100 00:00:00 GMT; Max-Age=9; Path=/rb/; Secure",
    ),
  ).toBe("id=1; Path=/rb/");
  expect(cookieForScript('id=""; Max-Age=0; Secure')).toBe('id=""; Max-Age=0');
});
