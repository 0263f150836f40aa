import { box, button, expect, publishReview, save, test } from "../request/helpers.ts";
import { expectAccessible, type Page, upload } from "../support/index.ts";

// The server's source view leaves out the blank line at the start, so its numbers are one less than the file's.
const FIRST = "\n# Plan\n\nTo do\n\n- Oil the hinge\n- Sand the post\n- Paint it red\n\nTo do\n";
const SECOND = FIRST.replace("- Sand the post\n", "").replace("red", "green");

/** Comments on a row of the server's own page, as its users do. */
async function commentOnServer(page: Page, row: ReturnType<Page["locator"]>, text: string) {
  await row.locator("th").filter({ hasText: /\d/ }).first().click();
  const dialog = page.locator(".comment-dlg").last();
  await dialog.getByRole("textbox").focus();
  await page.keyboard.insertText(text);
  const saved = page.waitForResponse((response) => /file-attachment-comments/.test(response.url()));
  await dialog.getByRole("button", { name: /^Save/ }).click();
  await saved;
}

test("comments on Markdown are in the same place here and in the server's pages", async ({
  page,
  browser,
  rb,
  change,
  ann,
  bob,
  signIn,
}) => {
  const first = await change.attach("plan.md", FIRST, "text/markdown");
  const { file_attachment: second } = await ann.api.post(`${change.path}file-attachments/`, {
    path: upload(SECOND, "plan.md", "text/markdown"),
    attachment_history: first.attachment_history_id,
  });
  await change.update({});
  const [single, both] = [
    `r/${change.id}/file/${second.id}/`,
    `r/${change.id}/file/${first.id}-${second.id}/`,
  ];

  await signIn(bob);
  await page.goto(`/${single}`);
  await button(page, "Comment on line 7").click();
  await box(page, "Comment").fill("Which green?");
  await save(page);
  await page.getByRole("radio", { name: "Source" }).check();
  await button(page, "Line 2, new side, unchanged").click();
  await box(page, "Comment").fill("Whose plan?");
  await save(page);
  await publishReview(page);

  const context = await browser.newContext();
  await context.route(
    (url) => !url.href.startsWith(rb.url),
    (route) => route.abort(),
  );
  await context.request.get(`${rb.url}api/session/`, { headers: ann.api.headers });
  const theirs = await context.newPage();
  const rows = (table: string) => theirs.locator(`.text-review-ui-${table}-table tr[line]`);
  await theirs.goto(`${rb.url}${single}`);
  await commentOnServer(theirs, rows("rendered").filter({ hasText: "To do" }).last(), "On the second To do");
  await theirs.getByRole("link", { name: "Source" }).click();
  await expect(rows("text").filter({ has: theirs.locator(".commentflag") })).toHaveText([
    /# Plan/,
    /Paint it green/,
  ]);
  await commentOnServer(theirs, rows("text").filter({ hasText: "Oil" }), "On the source");
  await theirs.goto(`${rb.url}${both}`);
  await commentOnServer(theirs, rows("rendered").filter({ hasText: "green" }), "On the rendered change");
  await theirs.getByRole("link", { name: "Source" }).click();
  // The server pairs the first removed line with the added one, which leaves this one alone on its row.
  await commentOnServer(theirs, rows("text").filter({ hasText: "red" }), "On the old side");
  await context.close();
  const { review } = await ann.api.get(`${change.path}reviews/draft/`);
  await ann.api.put(review.links.self.href, { public: true });

  await page.goto(`/${both}`);
  const rendered = page.getByRole("region", { name: "Rendered text" });
  await expect(rendered).toContainText(
    /^Plan.*Whose plan.*To do.*Oil the hinge.*On the source.*removed: Sand the post.*removed: Paint it red.*On the old side.*added: Paint it green.*Which green.*On the rendered change.*To do.*On the second To do/s,
  );
  await expect(rendered.getByRole("mark")).toHaveText(["red", "green"]);
  await expectAccessible(page);

  await page.goto(`/r/${change.id}/`);
  for (const [text, line] of [
    ["Which green?", "- Paint it green"],
    ["On the source", "- Oil the hinge"],
    ["On the old side", "- Paint it red"],
    ["On the rendered change", "- Paint it green"],
  ]) {
    await expect(page.getByRole("article", { name: /^Thread/ }).filter({ hasText: text })).toContainText(
      line,
    );
  }
});

function silence(seconds: number): Buffer {
  const header = Buffer.from(
    "RIFF....WAVEfmt \x10\0\0\0\x01\0\x01\0\0\x7d\0\0\0\x7d\0\0\x01\0\x08\0data....",
    "latin1",
  );
  const samples = Buffer.alloc(seconds * 32_000, 128);
  header.writeUInt32LE(samples.length + 36, 4);
  header.writeUInt32LE(samples.length, 40);
  return Buffer.concat([header, samples]);
}

function recordVideo(): Promise<number[]> {
  const canvas = document.createElement("canvas");
  const recorder = new MediaRecorder(canvas.captureStream(), { mimeType: "video/webm" });
  const drawing = setInterval(() => canvas.getContext("2d").fillRect(0, 0, 9, 9), 20);
  const chunks: Blob[] = [];
  recorder.start(50);
  return new Promise((resolve) => {
    recorder.ondataavailable = ({ data }) => {
      if (data.size > 0 && chunks.push(data) === 3) recorder.stop();
    };
    recorder.onstop = async () => {
      clearInterval(drawing);
      resolve([...new Uint8Array(await new Blob(chunks).arrayBuffer())]);
    };
  });
}

test("text in any encoding, PDF, video and sound open in the page, and a damaged file says so", async ({
  page,
  change,
  ann,
  bob,
  signIn,
}) => {
  await page.setContent("<h1>Tide tables</h1><p style='break-before: page'>High water</p>");
  const text = "Café “Quay”\r\n<script>alert(1)</script>\r\n";
  const files = {
    "utf16.txt": Buffer.from(`\uFEFF${text}`, "utf16le"),
    "legacy.txt": Buffer.from(text.replace("“", "\x93").replace("”", "\x94"), "latin1"),
    "tides.pdf": await page.pdf(),
    "clip.webm": Buffer.from(await page.evaluate(recordVideo)),
    "bell.wav": silence(120),
    "damaged.pdf": "%PDF-1.7\nThe rest is missing.",
    "damaged.mp4": "\0\0\0\x18ftypmp42 The rest is missing.",
  };
  const ids = [];
  for (const [name, content] of Object.entries(files)) {
    ids.push(
      (await ann.api.post(`${change.path}file-attachments/`, { path: upload(content, name) })).file_attachment
        .id,
    );
  }
  await change.update({});
  await signIn(bob);
  await page.goto(`/r/${change.id}/file/${ids[0]}/`);

  for (const name of ["utf16.txt", "legacy.txt"]) {
    const lines = page.getByRole("region", { name }).getByRole("group");
    await expect(lines).toHaveText(["Café “Quay”", "<script>alert(1)</script>"]);
    await page.keyboard.press("]");
  }

  await page.getByRole("region", { name: "Page 1" }).getByText("Tide").click({ clickCount: 3 });
  expect(await page.evaluate(() => getSelection().toString())).toContain("Tide");
  await expect(page.getByRole("region", { name: "Page 2" })).toHaveText("High water");
  const hasInk = (canvas: HTMLCanvasElement) =>
    canvas
      .getContext("2d")
      .getImageData(0, 0, canvas.width, 100)
      .data.some((value, at, all) => value < 50 && all[at | 3] === 255);
  await expect.poll(() => page.locator("canvas").first().evaluate(hasInk)).toBe(true);

  await page.keyboard.press("]");
  await expect(page.getByLabel("clip.webm", { exact: true })).toHaveJSProperty("videoWidth", 300);

  await page.keyboard.press("]");
  const sound = page.getByLabel("bell.wav", { exact: true });
  await expect(sound).toHaveJSProperty("duration", 120);
  // A browser seeks only if the server, and our proxy, accept byte ranges.
  expect(await sound.evaluate((audio: HTMLAudioElement) => audio.seekable.end(0))).toBe(120);

  for (const name of ["damaged.pdf", "damaged.mp4"]) {
    await page.keyboard.press("]");
    await expect(page.getByRole("heading", { name: `${name} cannot be shown` })).toBeVisible();
    await expect(page.getByText(/^It is damaged/)).toBeVisible();
  }
});

test("a Markdown file in a diff is read rendered, and commented on from there", async ({
  page,
  rb,
  ann,
  bob,
  signIn,
}) => {
  const filler = Array.from({ length: 60 }, (_, at) => `Step ${at}.\n\n`).join("");
  const note = (fee: number) => `# Fees\n\nThe **nightly** fee\nis ${fee} pounds.\n\n${filler}The end.\n`;
  const request = await rb.change(ann, { "fees.md": note(9) }, { "fees.md": note(12) }, { reviewers: [bob] });
  await signIn(bob);
  await page.goto(`/r/${request.id}/diff/`);
  await button(page, "Read it rendered").click();
  const dialog = page.getByRole("dialog", { name: "fees.md" });
  await expect(dialog.getByRole("heading", { name: "Fees", exact: true })).toBeVisible();
  await expect(dialog.getByRole("mark")).toHaveText(["9", "12"]);
  await button(dialog, "Comment on line 126").click();
  await expect(box(page, "Comment")).toBeFocused();
  await page.keyboard.insertText("Is it?");
  await save(page);
  const { review } = await bob.api.get(`${request.path}reviews/draft/`);
  const { diff_comments } = await bob.api.get(review.links.diff_comments.href);
  expect(diff_comments).toMatchObject([{ text: "Is it?", first_line: 126, num_lines: 1 }]);
});
