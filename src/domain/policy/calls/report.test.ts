import fc from "fast-check";
import { expect, test } from "vitest";
import { ADDRESSES } from "../catalogue.ts";
import { checkPolicy } from "../check.ts";
import { readPolicy } from "../policy.ts";
import { CallLog } from "./callLog.ts";
import { policyFor } from "./grants.ts";
import { reportCalls } from "./report.ts";

function logOf(...lines: string[]): CallLog {
  const log = new CallLog();
  for (const line of lines) {
    const [method = "", path = "", status = "200"] = line.split(" ");
    log.add({ method, path, status: Number(status), client: "" });
  }
  return log;
}

const EVERY_CALL = ADDRESSES.filter(({ closedToTokens }) => !closedToTokens).flatMap(
  ({ path, methods, itemPattern }) =>
    methods.map(
      (method) =>
        `${method} /api/${path.replaceAll("{}", "7")}${itemPattern && method !== "POST" ? "8/" : ""}`,
    ),
);

test("a learned policy allows its calls, and each grant but a parent is needed for one of them", () => {
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...EVERY_CALL), { minLength: 1, maxLength: 6 }), (calls) => {
      const log = logOf(...calls);
      const { needed } = reportCalls(log);
      const { policy, problems } = checkPolicy(policyFor(needed));
      expect(problems.filter(({ message }) => !message.startsWith("Server info"))).toEqual([]);
      expect(reportCalls(log, "", policy)).toMatchObject({ count: calls.length, refused: 0, unused: [] });
      for (const grant of needed) {
        const narrower = readPolicy(policyFor(needed.filter((other) => other !== grant)));
        expect(reportCalls(log, "", narrower).refused === 0).toBe(grant.isParent);
      }
    }),
    { seed: 24, numRuns: 25 },
  );
});

test("sections for items refuse only their items' calls, break the list, and can go unused", () => {
  const sections = {
    "*": { allow: ["GET"] },
    3: { block: ["GET"] },
    4: { allow: ["PUT"] },
    5: { allow: ["PUT"] },
  };
  const policy = readPolicy(JSON.stringify({ resources: { "*": { block: ["*"] }, webhook: sections } }));
  const log = logOf(
    "GET /api/webhooks/3/",
    "GET /api/webhooks/33/",
    "PUT /api/webhooks/4/",
    "GET /api/webhooks/",
  );
  const { rows, unused } = reportCalls(log, "", policy);
  expect(rows.map(({ count, refusal }) => [count, refusal?.count, refusal?.reason])).toEqual([
    [1, 1, expect.stringContaining("answers 500")],
    [2, 1, 'Blocked by "GET" in resources.webhook.3.block.'],
    [1, undefined, undefined],
  ]);
  expect(unused).toEqual([{ method: "PUT", resource: "webhook", item: "5" }]);
});

test("calls that a learned policy cannot allow are named, and those that no policy affects are left out", () => {
  const { rows, needed, ignored } = reportCalls(
    logOf(
      "GET /api/extensions/bot/tools/",
      "POST /api/review-requests/1/",
      "GET /api/users/ann/api-tokens/",
      "GET /api/webhooks/ 403",
      "GET /api/v1/scan 404",
      "HEAD /api/",
      "GET /static/app.js",
    ),
  );
  expect(rows.map(({ isLearnable, warning }) => [isLearnable, warning])).toEqual([
    [false, expect.stringContaining("_method")],
    [false, expect.stringContaining("manage tokens")],
    [true, expect.stringContaining("denied every one")],
    [false, expect.stringContaining("extension")],
  ]);
  expect([needed.map(({ resource }) => resource), ignored]).toEqual([["root", "webhook"], 3]);
});
