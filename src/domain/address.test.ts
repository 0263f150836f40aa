import fc from "fast-check";
import { expect, test } from "vitest";
import { diffPath, parseRequestAddress } from "./address.ts";

test.each([
  ["r/42", { site: "", requestId: 42, page: "conversation" }],
  ["/r/42/#comment7", { site: "/", page: "conversation", fragment: "comment7" }],
  [
    "https://example.com/s/team/r/42/diff/",
    { site: "https://example.com/s/team/", page: "diff", view: undefined },
  ],
  [
    "/r/42/diff/3-1/?commit=ab#r/9/a.ts:R4",
    { requestId: 42, view: { since: 1, revision: 3 }, query: "commit=ab" },
  ],
  ["/r/42/diff/2/raw/", { requestId: 42, page: "other" }],
  ["/r/42/file/7/", { requestId: 42, page: "attachment", attachment: { attachmentId: 7 } }],
  ["/r/42/file/5-7/#fcomment3", { attachment: { diffAgainstId: 5, attachmentId: 7 }, fragment: "fcomment3" }],
  ["/r/42/file/7/download/", { requestId: 42, page: "other" }],
  ["/r/42/file/5-/", { requestId: 42, page: "other" }],
])("reads %s", (address, parts) => {
  expect(parseRequestAddress(address)).toMatchObject(parts);
});

test.each(["/dashboard/", "/user/42/", "/r/42abc", "/r/new/", "/login?next=/r/42/"])(
  "%s is no request",
  (address) => {
    expect(parseRequestAddress(address)).toBeUndefined();
  },
);

test("reads back the diff addresses that it writes", () => {
  const number = fc.integer({ min: 1, max: 9999 });
  fc.assert(
    fc.property(number, number, fc.nat(9), (requestId, first, more) => {
      const view = more ? { since: first, revision: first + more } : { revision: first };
      expect(parseRequestAddress(diffPath(requestId, view))).toMatchObject({ requestId, view });
    }),
    { seed: 18 },
  );
});
