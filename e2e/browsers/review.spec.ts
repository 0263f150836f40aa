import { expect, findOnPath, test } from "../support/index.ts";
import { sampleReview } from "../support/sampleReview.ts";
import { BROWSERS } from "./launch.ts";
import { KEYS, Tab } from "./tab.ts";

const line = (number: number) => `[aria-label^="Line ${number}, new side"][data-number]`;
const editor = (label: string) => `textarea[aria-label="${label}"]`;

async function review(tab: Tab, app: string, { bob, expectPublished }) {
  await tab.load(`${app}login`);
  await tab.click('input[autocomplete="username"]');
  await tab.type(bob.username);
  await tab.click('input[type="password"]');
  await tab.type(`${bob.password}${KEYS.enter}`);

  await tab.click(["main a", "Mend the gate"]);
  await tab.see(['[aria-label="Description"] strong', "squeaks"]);
  await tab.see(["article", "Is this still used?"]);
  await tab.see(["article code", "setting_12"]);

  await tab.press("d");
  await tab.see(['[aria-label="gate.py"] article', "Is this still used?"]);
  // A token has an element of its own once the worker has coloured the code.
  await tab.see(['[aria-label="gate.py"] code span', "last hinge"]);
  await tab.click(line(13), line(14));
  await tab.see(`${editor("Comment")}:focus`);
  await tab.type("Is one drop ");

  await tab.load();
  // The editor moves down when the thread above it arrives.
  await tab.see(['[aria-label="gate.py"] article', "Is this still used?"]);
  await tab.click(editor("Comment"));
  await tab.see(`${editor("Comment")}:focus`);
  await tab.type("enough?");
  await tab.press(KEYS.control, KEYS.enter);
  await tab.see(['[aria-label="Draft comment"]', "Is one drop enough?"]);

  await tab.click(["article button", "Reply"]);
  await tab.see(`${editor("Reply")}:focus`);
  await tab.type("It is.");
  await tab.click(["article button", "Save"]);

  await tab.click(["button", "Review (2)"]);
  await tab.click(["dialog label", "Ship It"]);
  await tab.click(["dialog button", "Publish"]);
  await tab.see("main:not(:has(dialog))");
  await tab.see(["main span", "1 Ship It"]);
  await expectPublished("Is one drop enough?", "It is.");

  await tab.press(KEYS.control, "f");
  await tab.type("swing");
  await tab.see(["search output", "1 of 1"]);
  await tab.click('[aria-label^="Account"]');
  expect(await tab.problems()).toEqual([]);
  // The page's policy refuses an inline script, which also shows that a problem would have been noticed.
  await tab.evaluate(
    () => void document.body.append(Object.assign(document.createElement("script"), { text: "0" })),
  );
  await expect.poll(() => tab.problems()).toEqual(["securitypolicyviolation: inline"]);
  await tab.click(['[role="menuitem"]', "Sign out"]);
  await tab.see('input[type="password"]');
}

for (const { name, programs, launch } of BROWSERS) {
  test(`a change is reviewed from end to end in ${name}`, async ({ rb, baseURL, home, run }, info) => {
    const missing = programs.filter((program) => !findOnPath(program));
    test.skip(missing.length > 0 && !process.env.CI, `not installed: ${missing.join(", ")}`);
    expect(missing, "programs that are not installed").toEqual([]);

    const [send, sample] = await Promise.all([launch({ home, run }), sampleReview(rb)]);
    const tab = new Tab(send);
    try {
      await review(tab, baseURL, sample);
    } catch (error) {
      // A screenshot would say more, but WebKit's driver never answers a request for one of this app.
      await info.attach("The page's text", { body: await tab.evaluate(() => document.body.textContent) });
      throw error;
    } finally {
      await send("DeleteSession");
    }
  });
}
