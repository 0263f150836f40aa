import {
  expect,
  type Json,
  type Locator,
  type Page,
  type TestRequest,
  type TestUser,
} from "../support/index.ts";

type Rectangle = [x: number, y: number, width: number, height: number];

/** A white PNG with these red rectangles on it. */
export async function drawPng(page: Page, size: [number, number], ...red: Rectangle[]): Promise<Buffer> {
  const address = await page.evaluate(
    ([[width, height], red]) => {
      const canvas = Object.assign(document.createElement("canvas"), { width, height });
      const context = canvas.getContext("2d");
      context.fillStyle = "white";
      context.fillRect(0, 0, width, height);
      context.fillStyle = "red";
      for (const rectangle of red) context.fillRect(...rectangle);
      return canvas.toDataURL();
    },
    [size, red] as const,
  );
  return Buffer.from(address.split(",")[1], "base64");
}

async function scaleOf(image: Locator) {
  const box = await image.boundingBox();
  return { ...box, zoom: box.width / (await image.evaluate((each: HTMLImageElement) => each.naturalWidth)) };
}

/** Drags the mouse from the middle of one of a picture's pixels to the middle of another. */
export async function dragOn(image: Locator, from: [number, number], to: [number, number]): Promise<void> {
  await image.scrollIntoViewIfNeeded();
  const { x, y, zoom } = await scaleOf(image);
  const { mouse } = image.page();
  await mouse.move(x + (from[0] + 0.5) * zoom, y + (from[1] + 0.5) * zoom);
  await mouse.down();
  await mouse.move(x + (to[0] + 0.5) * zoom, y + (to[1] + 0.5) * zoom, { steps: 2 });
  await mouse.up();
}

/** Expects an element to lie over these pixels of a picture. `slack` allows for its border. */
export async function expectOver(
  element: Locator,
  image: Locator,
  pixels: Rectangle,
  slack = 0.5,
): Promise<void> {
  await expect(async () => {
    const [box, { x, y, zoom }] = [await element.boundingBox(), await scaleOf(image)];
    const found = [box.x - x, box.y - y, box.width, box.height].map((each) => each / zoom);
    expect(found.map((each, at) => (Math.abs(each - pixels[at]) <= slack ? pixels[at] : each))).toEqual(
      pixels,
    );
  }).toPass({ timeout: 20_000 });
}

/** The attachment comments of the user's draft review, oldest first. */
export async function draftComments(user: TestUser, request: TestRequest): Promise<Json[]> {
  const { review } = await user.api.get(`${request.path}reviews/draft/`);
  const list = await user.api.get(review.links.file_attachment_comments.href);
  return list.file_attachment_comments.sort((a, b) => a.id - b.id);
}

export async function draftRegions(user: TestUser, request: TestRequest): Promise<unknown[]> {
  const comments = await draftComments(user, request);
  return comments.map(({ extra_data: { x, y, width, height } }) => [x, y, width, height]);
}

/** Opens one of Review Board's own pages as this user. */
export async function openServerPage(page: Page, user: TestUser, path: string): Promise<void> {
  const { siteUrl, headers } = user.api;
  await page.route(
    (url) => !url.href.startsWith(siteUrl),
    (route) => route.abort(),
  );
  await page.request.get(`${siteUrl}api/session/`, { headers, failOnStatusCode: true });
  await page.goto(siteUrl + path);
}

/** The newer picture of a comparison in Review Board's own page. */
export async function serverPicture(page: Page): Promise<Locator> {
  const picture = page.locator(".image-container-modified img");
  await expect(async () => {
    await picture.hover({ force: true });
    // That page can place its layer of regions before its layout has settled. It corrects that on a resize.
    await page.evaluate(() => dispatchEvent(new Event("resize")));
    const [layer, image] = [
      await page.locator(".selection-container").boundingBox(),
      await picture.boundingBox(),
    ];
    expect(Math.hypot(layer.x - image.x, layer.y - image.y, layer.height - image.height)).toBeLessThan(4);
  }).toPass({ timeout: 20_000 });
  return picture;
}
