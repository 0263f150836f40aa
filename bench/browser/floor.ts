// What a page load costs with no app, to tell the server's and the browser's time from Slipway's.
import type { BrowserContext } from "playwright";
import type { Content } from "../data/scenes.ts";
import { type Visit, visit } from "./visit.ts";

/** Runs in Slipway's page, whose markup it keeps as it was when the content was painted. */
export function keepMarkup(): void {
  addEventListener("DOMContentLoaded", async () => {
    await Reflect.get(window, "painted");
    Object.assign(window, { markup: document.body.innerHTML });
  });
}

/** The HTML and styles of a visit that ran `keepMarkup`. */
export async function readyMadePage({ page }: Visit): Promise<string> {
  const styles = await page.evaluate(() =>
    Promise.all([...document.styleSheets].map(async ({ href }) => href && (await fetch(href)).text())),
  );
  return `<style>${styles.join("")}</style>${await page.evaluate<string>("markup")}`;
}

/** Runs in the page. */
async function callAndShow({ calls, html }: BarePage): Promise<void> {
  const read = async (url: string): Promise<unknown> => {
    const accept = /\/diffs\/\d+\/$/.test(url) ? "text/x-patch" : "application/json";
    return (await fetch(url, { headers: { accept }, cache: "no-store" })).arrayBuffer();
  };
  const parsed = new Promise((resolve) => addEventListener("DOMContentLoaded", resolve));
  await Promise.all([parsed, ...calls.map(read)]);
  document.body.innerHTML = html;
}

interface BarePage {
  calls: string[];
  html: string;
  content: Content;
}

export const ONE_WORD = { html: "<output>Answered</output>", content: { selector: "output" } };

/** How long a page with no app takes to make these calls and then paint this HTML. */
export async function timeBarePage(browser: BrowserContext, origin: string, bare: BarePage): Promise<number> {
  const script = `(${callAndShow})(${JSON.stringify(bare)})`;
  const { milliseconds, leave } = await visit(browser, `${origin}/_health`, bare.content, script);
  await leave();
  return milliseconds;
}
