import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { expect, test } from "../support/index.ts";

const LOOSE = '{\n  "resources": {\n    "*": { "block": ["delete"] }\n  }\n}\n';
const ONE_HOOK = JSON.stringify({ resources: { webhook: { "*": { block: ["*"] }, 3: { allow: ["PUT"] } } } });

test("problems are printed with their places, and warnings fail only with --strict", async ({
  slipway,
  home,
}) => {
  await writeFile(join(home, "loose.json"), LOOSE);
  const [loose, strict, invalid] = await Promise.all([
    slipway(["policy", "check", "loose.json"]),
    slipway(["policy", "check", "loose.json", "--strict"]),
    slipway(["policy", "check", "-"], { input: '{"resources": {"repositry": {}}}' }),
  ]);
  expect(loose.stdout.split("\n")).toEqual([
    'loose.json:3:22: warning: "delete" blocks nothing. Methods are written in capitals. [unknown-method]',
    "loose.json: valid, with 1 warning.",
  ]);
  expect(invalid.stdout).toMatch(/^<stdin>:1:16: error: .*Did you mean "repository"\?/);
  expect([loose.exitCode, strict.exitCode, invalid.exitCode]).toEqual([0, 1, 1]);
});

test("a question is answered by the exit code, with the rule", async ({ slipway }) => {
  const ask = (question: string, input = ONE_HOOK) =>
    slipway(["policy", "check", "-", ...question.split(" ")], { input });
  const [allowed, blocked, byDefault, invalid] = await Promise.all([
    ask("--method PUT --resource webhook --item 3"),
    ask("--method put --resource webhook --item 4 --json"),
    ask("--method DELETE --resource repository"),
    ask("--method GET --resource root --json", "{"),
  ]);
  expect([allowed, blocked, byDefault, invalid].map(({ exitCode }) => exitCode)).toEqual([0, 1, 0, 1]);
  expect(allowed.stdout).toContain(
    '<stdin>:1:40: PUT webhook 3 is allowed by "PUT" in resources.webhook.3.allow.',
  );
  expect(byDefault.stdout).toContain("DELETE repository is allowed because no rule decides.");
  expect(JSON.parse(invalid.stdout)).toMatchObject({ status: "failed", valid: false, decision: null });
  expect(JSON.parse(blocked.stdout)).toEqual({
    status: "failed",
    file: "<stdin>",
    valid: true,
    problems: [
      { line: 1, column: 26, severity: "warning", code: "item-breaks-list", message: expect.any(String) },
    ],
    truncated: false,
    decision: {
      method: "PUT",
      resource: "webhook",
      item: "4",
      allowed: false,
      by: "rule",
      reason: 'by "*" in resources.webhook.*.block',
      rule: { section: ["resources", "webhook", "*"], list: "block", entry: "*", line: 1, column: 62 },
      caveat: null,
    },
  });
});

test("a mistyped question cannot pass for a blocked call", async ({ slipway }) => {
  const mistakes = {
    "--method GET": "both --method and --resource",
    "--method GOT --resource user": "--method is one of GET",
    "--method GET --resource users": 'Did you mean "user"?',
    "--method GET --resource webhook --item abc": 'no item called "abc"',
  };
  for (const [question, words] of Object.entries(mistakes)) {
    const result = await slipway(["policy", "check", "-", ...question.split(" ")], { input: "{}" });
    expect(result).toMatchObject({ exitCode: 2, stderr: expect.stringContaining(words) });
  }
});

test("files saved by Windows tools read the same", async ({ slipway }) => {
  const windows = `\uFEFF${LOOSE.replaceAll("\n", "\r\n")}`;
  const files = [LOOSE, windows, Buffer.from(windows, "utf16le"), Buffer.from(windows, "utf16le").swap16()];
  const results = await Promise.all(files.map((input) => slipway(["policy", "check", "-"], { input })));
  expect(results[0].stdout).toContain("<stdin>:3:22: warning");
  for (const { exitCode, stdout } of results) expect([exitCode, stdout]).toEqual([0, results[0].stdout]);
});

test("what is too large, too deep or not there is refused by name", async ({ slipway }) => {
  const results = await Promise.all([
    slipway(["policy", "check", "-"], { input: `{}${" ".repeat(300_000)}` }),
    slipway(["policy", "check", "-"], { input: "[".repeat(200_000) }),
    slipway(["policy", "check", "-"], { input: " ".repeat(5_000_000) }),
    slipway(["policy", "check", "gone.json", "--json"]),
  ]);
  expect(results.map(({ exitCode }) => exitCode)).toEqual([1, 1, 1, 1]);
  expect(results[0].stdout).toContain("larger than 256 KiB");
  expect(results[1].stdout).toContain("<stdin>:1:33: error: The policy is nested more than 32 levels");
  expect(results[2].stderr).toContain("larger than 1 MiB");
  expect(JSON.parse(results[3].stdout)).toEqual({
    status: "failed",
    errors: [expect.stringContaining("no such file")],
  });
});
