// `npm run pictures`: retakes every picture in docs/images, from a demo with fresh sample data.
import { mkdir, mkdtemp, rm, symlink, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { chromium, type Page } from "playwright";
import { launchOptions } from "../e2e/support/browser.ts";
import { runAtHome, SLIPWAY, whenServing } from "../e2e/support/commands.ts";
import { cacheFolder } from "../src/node/demo/cacheFolder.ts";
import { terminalTask } from "../src/node/demo/progress.ts";
import { installReviewBoard, reviewBoardRecipe } from "../src/node/demo/reviewBoard.ts";
import { packagePath } from "../src/node/packagePath.ts";
import { SCENES } from "./pictureScenes.ts";

const VIEWPORT = { width: 1360, height: 850 };
const WEBP_QUALITY = 90;
const MAX_BYTES = 150_000;

/** Long enough for syntax colours and animations to finish once the data has loaded. */
const SETTLING_TIME = 1500;

async function savePicture(page: Page, name: string): Promise<void> {
  await page.waitForTimeout(SETTLING_TIME);
  const devTools = await page.context().newCDPSession(page);
  const { data } = await devTools.send("Page.captureScreenshot", { format: "webp", quality: WEBP_QUALITY });
  const picture = Buffer.from(data, "base64");
  if (picture.length > MAX_BYTES) throw new Error(`${name} has ${picture.length} bytes, over ${MAX_BYTES}.`);
  await writeFile(packagePath("docs/images", `${name}.webp`), picture);
  console.log(`docs/images/${name}.webp: ${Math.round(picture.length / 1000)} kB`);
}

async function takePictures(appUrl: string): Promise<void> {
  const browser = await chromium.launch(launchOptions());
  try {
    const page = await browser.newPage({ baseURL: appUrl, viewport: VIEWPORT, locale: "en-GB" });
    await page.goto(appUrl);
    await page.getByRole("button", { name: "Sign in as ann" }).click();
    await page.getByRole("button", { name: "Account: ann" }).waitFor();
    for (const [name, show] of Object.entries(SCENES)) {
      await show(page);
      await savePicture(page, name);
    }
  } finally {
    await browser.close();
  }
}

await installReviewBoard(terminalTask());

// A home of its own leaves the developer's demo data alone. The link avoids installing Review Board again.
const home = await mkdtemp(join(tmpdir(), "ann-"));
const cache = join(home, "slipway");
const { name: installation } = reviewBoardRecipe();
try {
  await mkdir(cache);
  await symlink(cacheFolder(installation), join(cache, installation));
  const command = [SLIPWAY, "demo", "--port", "0", "--no-open"];
  const demo = await whenServing(
    runAtHome(home, process.execPath, command, { env: { SLIPWAY_CACHE_DIR: cache } }),
  );
  await takePictures(demo.url).finally(demo.stop);
} finally {
  await rm(home, { recursive: true, force: true });
}
