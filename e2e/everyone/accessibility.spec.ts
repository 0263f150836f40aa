import { axeOn } from "../support/accessibility.ts";
import { expect, test } from "../support/index.ts";

async function problems(page, colorScheme) {
  // The dark theme differs only in its colours.
  const axe =
    colorScheme === "dark" ? axeOn(page).withRules(["color-contrast", "link-in-text-block"]) : axeOn(page);
  const { violations } = await axe.analyze();
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  return serious.flatMap(({ id, nodes }) =>
    nodes.slice(0, 2).map(({ html, failureSummary }) => `${id}: ${html.slice(0, 150)} ${failureSummary}`),
  );
}

/** A request with a little of everything, and the pages that show it. Each ends on what says that it has loaded. */
async function tour(page, rb, signIn) {
  const [ann, bob] = [await rb.user("ann"), await rb.user("bob")];
  const group = await rb.group("gates", [ann, bob]);
  const fields = {
    description: "See [this](https://example.com), `that` and /r/1/:\n\n```py\nx = 'y'  # z\n```",
    description_text_type: "markdown",
  };
  const change = await rb.change(
    ann,
    { "gate.py": "# Oil\noil = 0\nswing('a')\n" },
    { "gate.py": "# Oil\noil = 1\nswing('b')\n" },
    { summary: "Mend the gate", groups: [group], fields },
  );
  await change.attach("plan.txt", "plan", "text/plain");
  await ann.api.post(`${change.path}status-updates/`, {
    service_id: "ci",
    summary: "Tests",
    state: "done-failure",
    url: "https://ci.example.com/",
  });
  await change.review(bob, {
    body: "Nearly",
    shipIt: true,
    comments: [{ file: "gate.py", line: 2, text: "Too little", issue: true }],
  });
  await change.update({ summary: "Mend the old gate" }, { publish: false });
  await ann.token({}, "Laptop");
  await signIn(ann);
  const visit = (address, text) => async () => {
    await page.goto(address);
    await page.getByText(text).filter({ visible: true }).first().waitFor();
  };
  const press = (key, role) => async () => {
    await page.keyboard.press("Escape");
    await page.keyboard.press(key);
    await page.getByRole(role).first().waitFor();
  };
  return {
    login: visit("/login", "Password"),
    inbox: visit("/dashboard/", "Mend the"),
    palette: press("ControlOrMeta+k", "dialog"),
    help: press("?", "dialog"),
    conversation: visit(`/r/${change.id}/`, "oil = 1"),
    review: press("a", "dialog"),
    diff: visit(`/r/${change.id}/diff/`, "Too little"),
    tokens: visit("/tokens", "Laptop"),
    policy: visit("/tokens/new", "Would this be allowed?"),
    post: visit("/post", /patch/i),
    "wall set-up": visit(`/kiosk/setup?group=${group}`, "Mend the gate"),
    wall: visit(`/kiosk?group=${group}`, "Mend the gate"),
    explorer: visit(`/console?call=${change.path}`, "raw (markdown)"),
    console: press("`", "table"),
    missing: visit("/nowhere", "no such page"),
  };
}

test("every page passes axe in light and dark, and fits at 200% zoom", async ({ page, rb, signIn }) => {
  test.slow();
  const found = [];
  for (const [name, open] of Object.entries(await tour(page, rb, signIn))) {
    await page.setViewportSize({ width: 1280, height: 720 });
    await open();
    for (const colorScheme of ["light", "dark"]) {
      await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
      found.push(
        ...(await problems(page, colorScheme)).map((problem) => `${name}, ${colorScheme}: ${problem}`),
      );
    }
    // Zoom to 200% is a window of half the size. This is what a 1366×768 screen leaves for the page.
    await page.setViewportSize({ width: 683, height: 325 });
    const overflowing = () =>
      page
        .locator("html, main, dialog")
        .evaluateAll((all) => all.filter((each) => each.scrollWidth > each.clientWidth).length);
    await expect.poll(overflowing, name).toBe(0);
    expect((await page.locator("main").first().boundingBox()).y, `the bar takes no height from ${name}`).toBe(
      0,
    );
  }
  expect(found).toEqual([]);
});

test("focus shows, and returns after a dialog, a menu and an editor", async ({ page, rb, signIn }) => {
  await (await tour(page, rb, signIn)).conversation();
  for (const [name, opened] of [
    ["Review (1)", "dialog"],
    ["More actions", "menu"],
    ["Edit description", "textbox"],
    [/^Search/, "dialog"],
  ]) {
    const control = page.getByRole("button", { name });
    await control.focus();
    await page.keyboard.press("Enter");
    await expect(page.getByRole(opened)).toBeVisible();
    await expect(control).not.toBeFocused();
    await page.keyboard.press("Escape");
    await expect(control).toBeFocused();
    await expect(control).toHaveCSS("outline-style", "solid");
  }
});

test("nothing moves for someone who asks for reduced motion", async ({ page }) => {
  await page.route(/review-requests\/1\//, () => {});
  await page.goto("/r/1/");
  const running = () => page.evaluate(() => document.getAnimations().length);
  await expect.poll(running).toBeGreaterThan(0);
  await page.emulateMedia({ reducedMotion: "reduce" });
  await expect.poll(running).toBe(0);
});
