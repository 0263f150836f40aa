import { expect, test } from "vitest";
import { planLayout } from "./layout.ts";

const plan = (site: string, options = {}, folder = "/srv/slipway") =>
  planLayout(folder, new URL(site), { upstream: "127.0.0.1:8000", ...options });

test.each([
  ["https://example.com/", undefined, "/slipway/"],
  ["https://example.com/", "tools//review", "/tools/review/"],
  ["https://example.com/rb/s/team/", undefined, "/rb/s/team/slipway/"],
  ["https://example.com/rb/s/team/", "/rb/team-reviews", "/rb/team-reviews/"],
])("on %s, the path %s is %s", (site, given, path) => {
  expect(plan(site, { path: given })).toMatchObject({ path, mount: `${path}_rb` });
});

test.each([
  [{ path: "/slipway/" }, "must be under /rb/"],
  [{ path: "/rb/" }, "would hide"],
  [{ path: "/rb/r/" }, "would hide"],
  [{ path: "/rb/../app/" }, "may hold only"],
  [{ path: "/rb/my app;/" }, "may hold only"],
  [{ upstream: "http://127.0.0.1:8000/rb/" }, "no path"],
  [{ upstream: "unix:/run/rb.sock" }, "host and port"],
  [{ media: "/srv/$site/media" }, "nginx cannot name"],
])("%j is refused", (options, message) => {
  expect(() => plan("https://example.com/rb/", options)).toThrow(message);
});
