import { file, open, press, thread, write } from "../diff/viewer.ts";
import { button, expect, publishReview, test } from "../request/helpers.ts";
import { expectAccessible, upload } from "../support/index.ts";
import {
  draftComments,
  draftRegions,
  dragOn,
  drawPng,
  expectOver,
  openServerPage,
  serverPicture,
} from "./pictures.ts";

test("regions are drawn, moved and compared, and the server's page agrees on where they are", async ({
  page,
  newPage,
  signIn,
  change,
  ann,
  bob,
}) => {
  const first = await change.attach(
    "form.png",
    await drawPng(page, [400, 300], [20, 20, 60, 30]),
    "image/png",
  );
  const changed = await drawPng(page, [400, 300], [20, 20, 60, 30], [200, 40, 50, 20], [300, 250, 1, 1]);
  const { file_attachment: second } = await ann.api.post(`${change.path}file-attachments/`, {
    path: upload(changed, "form.png", "image/png"),
    attachment_history: first.attachment_history_id,
  });
  await change.update({});
  await signIn(bob);
  await page.goto(`/r/${change.id}/`);
  await page.getByRole("link", { name: "Open form.png" }).click();
  const image = page.getByRole("img", { name: "form.png, revision 2" });
  await expect(image).toBeVisible();
  await press(page, "i");
  const comparison = `r/${change.id}/file/${first.id}-${second.id}/`;
  await expect(page).toHaveURL(`/${comparison}`);
  await expect(page.getByRole("checkbox", { name: "2 changed areas" })).toBeChecked();

  await test.step("a region drawn while zoomed survives a reload unsent, and moves as a draft", async () => {
    await press(page, "m", "+");
    await expect(page.getByRole("slider", { name: "Position of the divider" })).toBeVisible();
    await expect(button(page, /^150%/)).toBeVisible();
    await dragOn(image, [169, 139], [100, 100]);
    await page.keyboard.insertText("Too much space");
    await dragOn(image, [120, 120], [130, 125]);
    await page.reload();
    await expectOver(button(page, /^Region 1, your draft/), image, [110, 105, 70, 40]);
    await button(page, "Save").click();
    await expect(page.getByRole("article", { name: "Draft comment" })).toContainText("Too much space");
    expect(await draftRegions(bob, change)).toEqual([[110, 105, 70, 40]]);
    await button(page, /^Region 1, your draft/).focus();
    await press(page, "ArrowRight", "ArrowRight", "Shift+ArrowDown", "Alt+ArrowUp");
    await expect.poll(() => draftRegions(bob, change)).toEqual([[130, 104, 70, 50]]);
  });

  await test.step("a move that does not reach the server is undone", async () => {
    await page.route("**/file-attachment-comments/*/", (route) => route.abort(), { times: 1 });
    await press(page, "ArrowLeft");
    await expect(page.getByText("The region was not moved.")).toBeVisible();
    await expect(button(page, "Region 1, your draft, 70 × 50 at 130, 104")).toBeVisible();
  });

  await test.step("the keyboard puts a region on a changed area", async () => {
    await press(page, "n", "c");
    await expect(button(page, "Region 2, your draft, 50 × 20 at 200, 40")).toBeFocused();
    await press(page, "Enter");
    await write(page, "A new button");
    await expectAccessible(page, "main");
    await publishReview(page);
  });

  await test.step("the server's page shows them, and takes another", async () => {
    const classic = await newPage();
    await openServerPage(classic, ann, comparison);
    await expect(classic.locator(".selection")).toHaveCount(2);
    const picture = await serverPicture(classic);
    await expectOver(classic.locator(".selection").nth(0), picture, [130, 104, 70, 50], 4);
    await dragOn(picture, [30, 200], [90, 240]);
    await classic.locator(".comment-dlg .CodeMirror").click();
    await classic.keyboard.type("Drawn over there");
    await classic.locator(".comment-dlg .btn-save").click();
    await expect(async () => expect(await draftComments(ann, change)).toHaveLength(1)).toPass();
    await ann.api.post(`${change.path}reviews/`, { public: true });
  });

  await page.goto(`/r/${change.id}/`);
  const crop = thread(page, "Drawn over there").getByRole("img", { name: "The part commented on" });
  await crop.scrollIntoViewIfNeeded();
  await expectOver(crop.locator(".."), crop, [30, 200, 60, 40], 2);
  await crop.locator("..").click();
  await expect(page).toHaveURL(new RegExp(`/${comparison}#fcomment\\d+$`));
  await expect(thread(page, "Drawn over there")).toBeFocused();
  await expectOver(button(page, `Region 3, by ${ann.username}`).locator(".."), image, [30, 200, 60, 40], 2);
});

test("pictures and other binary files in a diff take comments, and an SVG can be drawn", async ({
  page,
  rb,
  signIn,
  ann,
  bob,
}) => {
  const svg = (width: number) =>
    `<svg xmlns="http://www.w3.org/2000/svg" width="40" height="40">\n<rect width="${width}" height="9"/>\n</svg>\n`;
  const before = {
    "a.bin": Buffer.from("\0old"),
    "logo.png": await drawPng(page, [200, 140]),
    "mark.svg": svg(10),
  };
  const after = {
    "a.bin": Buffer.from("\0new"),
    "logo.png": await drawPng(page, [200, 150], [9, 9, 9, 9]),
    "mark.svg": svg(20),
  };
  const request = await rb.change(ann, before, after, { publish: false });
  // As a client does, upload only the new versions.
  for (const { id, dest_file } of (await ann.api.get(`${request.path}draft/diffs/1/files/`)).files) {
    if (dest_file === "mark.svg") continue;
    const path = upload(after[dest_file], dest_file);
    await ann.api.post(`repositories/${request.repository.id}/diff-file-attachments/`, {
      filediff: id,
      path,
    });
  }
  await request.update({ target_people: bob.username });
  await signIn(bob);
  // The diff draws only the rows in view.
  await page.setViewportSize({ width: 1280, height: 1200 });
  await open(page, `/r/${request.id}/diff/`);

  await button(file(page, "a.bin"), "Comment on the file").click();
  await write(page, "Why is this here?");
  await expect(file(page, "a.bin")).toContainText("Why is this here?");
  const logo = file(page, "logo.png");
  await expect(logo.getByRole("figure")).toHaveText(["Before · 200 × 140", "After · 200 × 150"]);
  await expect(logo).toContainText("2 changed areas");
  await dragOn(logo.getByRole("img", { name: "logo.png, after" }), [20, 30], [79, 69]);
  await write(page, "Off centre");
  await button(file(page, "mark.svg"), "Show as a picture").click();
  await expect(file(page, "mark.svg").getByRole("figure")).toHaveText([
    "Before · 40 × 40",
    "After · 40 × 40",
  ]);
  await expect(file(page, "mark.svg")).toContainText("1 changed area");

  await publishReview(page);
  await page.goto(`/r/${request.id}/`);
  await thread(page, "Off centre").getByRole("link", { name: "logo.png" }).click();
  await expect(page.getByRole("figure")).toContainText(["Before · 200 × 140", "After · 200 × 150"]);
  await expect(thread(page, "Off centre")).toContainText("60 × 40 at 20, 30");

  await openServerPage(page, bob, `r/${request.id}/diff/`);
  await expectOver(page.locator(".selection"), await serverPicture(page), [20, 30, 60, 40], 4);
});

test.describe("on a touch screen", () => {
  test.use({ hasTouch: true });

  test("odd files are explained, an SVG does not run, and fingers zoom and pan", async ({
    page,
    signIn,
    change,
    bob,
  }) => {
    const png = await drawPng(page, [400, 300], [20, 20, 60, 30]);
    const svg =
      '<svg xmlns="http://www.w3.org/2000/svg" width="80" height="60" onload="localStorage.ran = 1"/>';
    const first = await change.attach("cut.png", png.subarray(0, png.length / 2), "image/png");
    await change.attach("named.png", Buffer.from("PK\x03\x04\0\0"), "image/png");
    await change.attach("script.svg", svg, "image/svg+xml");
    await change.author.api.delete(first.links.self.href);
    await change.update({});
    await signIn(bob);
    await page.goto(`/r/${change.id}/file/${first.id}/`);
    await expect(page.getByText("Removed", { exact: true })).toBeVisible();
    await expect(page.getByText("The picture is damaged.")).toBeVisible();
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      page.getByRole("link", { name: "Download" }).last().click(),
    ]);
    expect(download.suggestedFilename()).toBe("cut.png");
    await press(page, "]");
    await expect(
      page.getByText("named.png is named as a picture, but it holds data of an unknown kind."),
    ).toBeVisible();
    await press(page, "]");
    const image = page.getByRole("img", { name: "script.svg, revision 1" });
    await expect(image).toHaveAttribute("src", /^data:/);
    expect(await page.evaluate(() => localStorage.ran)).toBeUndefined();

    const fitted = await image.boundingBox();
    const [x, y] = [fitted.x + fitted.width / 2, fitted.y + fitted.height / 2];
    const screen = await page.context().newCDPSession(page);
    const touch = async (from: number[], to: number[]) => {
      for (const [type, offsets] of [
        ["touchStart", from],
        ["touchMove", to],
        ["touchEnd", []],
      ] as const)
        await screen.send("Input.dispatchTouchEvent", {
          type,
          touchPoints: offsets.map((by, id) => ({ x: x + by, y, id })),
        });
    };
    await touch([-50, 50], [-100, 100]);
    await expect.poll(async () => (await image.boundingBox()).width / fitted.width).toBeCloseTo(2, 1);
    const zoomed = await image.boundingBox();
    await touch([0], [-60]);
    await expect.poll(async () => (await image.boundingBox()).x - zoomed.x).toBeCloseTo(-60, 0);
    await expect(page.getByRole("article")).toHaveCount(0);
  });
});
