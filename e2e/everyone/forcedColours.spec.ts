import { code, number, open, press } from "../diff/viewer.ts";
import { expect, type Locator, test } from "../support/index.ts";
import { sampleReview } from "../support/sampleReview.ts";

test.use({ contextOptions: { forcedColors: "active" } });

/**
 * Expects a state to change some pixels. It compares the element with how it looks once the state is taken
 * away. `state` is an attribute, or a dot and the name that a style sheet gives to a class.
 */
async function expectShown(target: Locator, state: string) {
  const { x, y, width, height } = await target.boundingBox();
  const look = () => target.page().screenshot({ clip: { x, y, width, height } });
  const marked = await look();
  const restore = await target.evaluateHandle((element, state) => {
    const name = state.startsWith(".") ? "class" : state;
    const value = element.getAttribute(name);
    const others = [...element.classList].filter((each) => !each.includes(`_${state.slice(1)}_`));
    if (name === "class") element.className = others.join(" ");
    else element.removeAttribute(name);
    return () => element.setAttribute(name, value);
  }, state);
  expect.soft(marked.equals(await look()), `${target} looks the same without ${state}`).toBe(false);
  await restore.evaluate((run) => run());
}

test("every state shows in forced colours", async ({ page, rb, signIn }) => {
  const { bob, change } = await sampleReview(rb);
  const group = await rb.group("gates", [bob]);
  await change.update({ target_groups: group });
  await signIn(bob);
  const link = (name) => page.getByRole("link", { name, exact: true });
  const cell = (line) => number(page, line).locator("..");

  await page.goto("/dashboard/");
  await page.getByRole("link", { name: "Mend the gate" }).waitFor();
  await press(page, "j");
  await expectShown(page.locator("[data-current=true]"), "data-current");
  await expectShown(page.getByRole("navigation", { name: "Main" }).getByText("Inbox"), "aria-current");
  await expect(page.locator("[data-open=true]")).not.toHaveCSS("background-color", "rgb(255, 255, 255)");
  await press(page, "ControlOrMeta+k");
  await expectShown(page.getByRole("option", { selected: true }), "aria-selected");

  await open(page, `/r/${change.id}/diff/`);
  await expect(page.getByRole("article")).toBeVisible();
  await expect(code(page, 15).locator("span", { hasText: "last hinge" })).toBeVisible();
  await expectShown(link("Diff"), "aria-current");
  await expectShown(page.getByRole("button", { name: "Wrap long lines" }), "aria-pressed");
  await expectShown(
    page.getByRole("navigation", { name: "Files" }).getByRole("button", { name: "gate.py" }),
    "aria-current",
  );
  await expectShown(code(page, 13).locator('[class*="_word_"]'), ".word");
  await expectShown(cell(12), ".commented");

  const split = page.getByRole("radio", { name: "Split" }).locator("..");
  const chosen = await split.screenshot();
  await press(page, "m");
  expect(chosen.equals(await split.screenshot())).toBe(false);

  await press(page, "j");
  await expectShown(page.locator("[data-cursor]"), "data-cursor");
  await press(page, "n", "j", "J");
  await expectShown(cell(13), ".selected");
  await expectShown(cell(14), "data-cursor");
  await press(page, "ControlOrMeta+f");
  await page.keyboard.insertText("hinge");
  await expect(page.getByText("1 of 22")).toBeVisible();
  await expectShown(code(page, 15).locator('[class*="_match_"]').first(), ".current");
  await expectShown(code(page, 15).locator('[class*="_match_"]').nth(1), ".match");

  await page.getByRole("button", { name: "Reply" }).click();
  const field = page.getByRole("textbox", { name: "Reply" });
  await expect(field).toBeFocused();
  await expect(field.locator("..")).toHaveCSS("outline-style", "solid");

  await page.goto(`/kiosk?group=${group}`);
  await expect(page.getByText("Mend the gate")).toBeVisible();
  await expectShown(
    page.getByRole("listitem").filter({ hasText: bob.username }).locator('[data-tone="accent"]').last(),
    "data-tone",
  );
  await expectShown(page.locator('[class*="_legend_"] [class*="_landed_"]'), ".landed");
});
