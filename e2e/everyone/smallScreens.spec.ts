import { code, expectCursor, number, press, thread } from "../diff/viewer.ts";
import { expect, type Locator, type Page, test } from "../support/index.ts";
import { sampleReview } from "../support/sampleReview.ts";

/** Expects that nothing covers the element's centre, and that the centre is in the window. */
async function expectInSight(target: Locator) {
  const isOnTop = (element: Element) => {
    const { x, y, width, height } = element.getBoundingClientRect();
    return element.contains(document.elementFromPoint(x + width / 2, y + height / 2));
  };
  await expect.poll(() => target.evaluate(isOnTop), `${target} is in sight`).toBe(true);
}

const endOfLongLine = (page: Page) => code(page, 15).getByText("last hinge");

test.describe("at 200% zoom on a 1366×768 screen", () => {
  test.use({ viewport: { width: 683, height: 325 } });

  /** Presses the key until the focus is on the target. Every stop on the way must be in sight. */
  async function tabTo(page: Page, target: Locator, key = "Tab") {
    for (let stops = 0; stops < 30; stops++) {
      if (await target.evaluate((element) => element === document.activeElement)) return;
      await page.keyboard.press(key);
      await expectInSight(page.locator(":focus"));
    }
    throw new Error(`${key} does not lead to ${target}`);
  }

  test("a change is reviewed by keyboard alone, and the code has most of the screen", async ({
    page,
    rb,
  }) => {
    const { bob, expectPublished } = await sampleReview(rb);
    const button = (name) => page.getByRole("button", { name, exact: true });
    await page.goto("/login");
    await tabTo(page, page.getByLabel("Username"));
    await page.keyboard.insertText(bob.username);
    await tabTo(page, page.getByLabel("Password"));
    await page.keyboard.insertText(bob.password);
    await press(page, "Enter");

    await expectInSight(page.getByRole("link", { name: "Mend the gate" }));
    await press(page, "j", "Enter");
    await expect(thread(page, "Is this still used?")).toBeVisible();
    await press(page, "j", "r");
    await expect(page.getByRole("textbox", { name: "Reply" })).toBeFocused();
    await expectInSight(page.locator(":focus"));
    await page.keyboard.insertText("It is.");
    await tabTo(page, button("Save"));
    await press(page, "Enter");
    await expect(button("Review (1)")).toBeVisible();

    await press(page, "d");
    const pane = page.getByRole("region", { name: "Code", exact: true });
    await expect(pane).toContainText("Is this still used?");
    // The first row of code is under everything that stays in place, the file's header included.
    const firstRow = await pane.locator('[data-row="1"]').boundingBox();
    expect(325 - firstRow.y).toBeGreaterThan(325 * 0.6);

    await press(page, "n", "j", "j", "j", "W");
    await expectCursor(page, /^Line 15, new side/);
    await expectInSight(page.locator(":focus"));
    await expect(endOfLongLine(page)).not.toBeInViewport();
    await press(page, ...Array(12).fill("ArrowRight"));
    await expectInSight(endOfLongLine(page));

    await press(page, "W", "k", "K", "c");
    await expect(page.getByRole("textbox", { name: "Comment" })).toBeFocused();
    await page.keyboard.type("Is one drop enough?");
    await expectInSight(button("Save"));
    await expectInSight(page.locator(":focus"));
    await tabTo(page, button("Save"));
    await press(page, "Enter");
    await expect(page.getByRole("article", { name: "Draft comment" })).toBeVisible();

    await press(page, "a");
    await expect(button("Publish")).toBeEnabled();
    await tabTo(page, page.getByLabel("Ship It"));
    await press(page, "Space");
    await tabTo(page, button("Publish"));
    await press(page, "Enter");
    await expect(page.getByRole("dialog")).toBeHidden();
    await expectPublished("Is one drop enough?", "It is.");

    await tabTo(page, page.getByRole("button", { name: /^Account/ }), "Shift+Tab");
    await press(page, "Enter");
    await expect(page.getByRole("menuitem").first()).toBeFocused();
    await press(page, "End");
    await expectInSight(page.getByRole("menuitem", { name: "Sign out" }));
    await press(page, "Escape");
    await tabTo(page, button("Pages"), "Shift+Tab");
    await press(page, "Enter");
    await expect(page.getByRole("menuitem", { name: "Inbox" })).toBeFocused();
    await press(page, "Enter");
    await expect(page).toHaveURL(/dashboard/);
  });
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 664 }, hasTouch: true, isMobile: true });

  /** Moves a finger from the element's centre. The browser decides what that means, as it does on a phone. */
  async function swipe(page: Page, from: Locator, right: number, down: number) {
    const box = await from.boundingBox();
    const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
    const browser = await page.context().newCDPSession(page);
    for (let step = 0; step <= 5; step++) {
      await browser.send("Input.dispatchTouchEvent", {
        type: step === 0 ? "touchStart" : "touchMove",
        touchPoints: [{ x: x + (right * step) / 5, y: y + (down * step) / 5 }],
      });
    }
    // The finger rests before it lifts. After a flick, the browser would take the next tap as an order to stop.
    await page.waitForTimeout(150);
    await browser.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    await browser.detach();
  }

  test("a change is reviewed by touch alone, with a range of lines and a long line", async ({
    page,
    rb,
    signIn,
  }) => {
    const { bob, expectPublished } = await sampleReview(rb);
    const tap = (name) => page.getByRole("button", { name, exact: true }).tap();
    await signIn(bob);
    await page.goto("/dashboard/");
    await page.getByRole("link", { name: "Mend the gate" }).tap();
    await tap("Reply");
    await page.getByRole("textbox", { name: "Reply" }).fill("It is.");
    await tap("Save");

    await page.getByRole("link", { name: "Diff", exact: true }).tap();
    const pane = page.getByRole("region", { name: "Code", exact: true });
    await expect(pane).toContainText("It is.");
    await tap("Wrap long lines");
    await expect(endOfLongLine(page)).not.toBeInViewport();
    await expect(async () => {
      await swipe(page, pane.locator("[data-row]").filter({ has: number(page, 14) }), -150, 0);
      await expect(endOfLongLine(page)).toBeInViewport({ ratio: 0.9, timeout: 100 });
    }).toPass({ intervals: [0], timeout: 20_000 });
    await tap("Wrap long lines");
    await expect(code(page, 13)).toBeInViewport();

    // A swipe that starts on a number scrolls, and does not end the selection.
    await number(page, 13).tap();
    await expectInSight(page.getByText("Tap another number for a range"));
    const before = await pane.evaluate((element) => element.scrollTop);
    await swipe(page, number(page, 15), 0, -60);
    await expect.poll(() => pane.evaluate((element) => element.scrollTop)).toBeGreaterThan(before);
    await number(page, 14).tap();
    await tap("Comment on the selection");
    await expect(page.getByRole("textbox", { name: "Comment" })).toBeFocused();
    await page.keyboard.insertText("Is one drop enough?");
    await tap("Save");

    // The next tap starts a new selection, and a second one on the same number comments on that line alone.
    await number(page, 11).tap();
    await expect(page.getByText("Tap another number for a range")).toBeVisible();
    await number(page, 11).tap();
    await expect(page.getByRole("textbox", { name: "Comment" })).toBeFocused();
    await tap("Cancel");

    await tap("Review (2)");
    await page.getByLabel("Ship It").tap();
    await tap("Publish");
    await expect(page.getByRole("dialog")).toBeHidden();
    await expectPublished("Is one drop enough?", "It is.");
  });
});
