import { gzipSync } from "node:zlib";
import { expect, test } from "./support/index.ts";

const BUDGET = 170_000;

test("the inbox needs at most 170 kB of gzipped script", async ({ page, rb, signIn }) => {
  const [ann, bob] = await Promise.all([rb.user("ann"), rb.user("bob")]);
  await rb.request(ann, { summary: "Mend the gate", reviewers: [bob] });
  await signIn(bob);
  const scripts = new Set<string>();
  page.on("request", (request) => request.resourceType() === "script" && scripts.add(request.url()));
  await page.goto("/dashboard/");
  await expect(page.getByRole("link", { name: "Mend the gate" })).toBeVisible();
  // The palette loads on a timer, which a slow machine runs before the rows come. So it always counts.
  await page.getByRole("button", { name: "Search and commands" }).click();
  await expect(page.getByRole("dialog")).toBeVisible();

  let bytes = 0;
  for (const url of scripts) bytes += gzipSync(await (await page.request.get(url)).body()).length;
  console.log(`The inbox loads ${bytes} bytes of gzipped script, in ${scripts.size} files.`);
  expect(bytes).toBeGreaterThan(0);
  expect(bytes).toBeLessThanOrEqual(BUDGET);
});
