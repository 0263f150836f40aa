import { expect, type Json } from "../support/index.ts";
import type { Send } from "./protocols.ts";

/** WebDriver's codes for the keys that have no character. */
export const KEYS = { control: "\uE009", enter: "\uE007" };

/** A CSS selector, and optionally some text that the element contains. */
type Target = string | [selector: string, text: string];

/** A page driven over WebDriver, with real mouse and key events. Each step waits for its element. */
export class Tab {
  #earlierProblems: string[] = [];

  constructor(readonly send: Send) {}

  evaluate(script: (...args: Json[]) => unknown, ...args: unknown[]): Promise<Json> {
    return this.send("ExecuteScript", { script: `return (${script})(...arguments)`, args });
  }

  /** Uncaught errors and policy violations, from the moment that each page had loaded. */
  async problems(): Promise<string[]> {
    const latest = await this.evaluate(() => document.body?.dataset.problems ?? "[]");
    return [...this.#earlierProblems, ...JSON.parse(latest)];
  }

  /** Goes to an address or, without one, reloads. */
  async load(url?: string): Promise<void> {
    this.#earlierProblems = await this.problems();
    await (url ? this.send("Navigate", { url }) : this.send("Refresh"));
    await this.evaluate(() => {
      const problems: string[] = [];
      for (const name of ["error", "unhandledrejection", "securitypolicyviolation"]) {
        window.addEventListener(name, (event: Json) => {
          problems.push(`${name}: ${event.message ?? event.reason ?? event.blockedURI}`);
          document.body.dataset.problems = JSON.stringify(problems);
        });
      }
    });
  }

  /** Waits until the element is enabled, still and not covered, and returns the point at its centre. */
  async see(target: Target): Promise<{ x: number; y: number }> {
    const centre = (selector: string, text = "") => {
      const element = [...document.querySelectorAll(selector)].find(
        (each) => each.getClientRects().length > 0 && each.textContent.includes(text),
      );
      if (!element || element.matches(":disabled")) return null;
      element.scrollIntoView({ block: "nearest" });
      const box = element.getClientRects()[0] as DOMRect;
      const [x, y] = [Math.round(box.x + box.width / 2), Math.round(box.y + box.height / 2)];
      return element.contains(document.elementFromPoint(x, y)) ? { x, y } : null;
    };
    let point: Json;
    const isStill = async () => {
      const before = point;
      point = await this.evaluate(centre, ...[target].flat());
      return Boolean(point) && point.x === before?.x && point.y === before?.y;
    };
    await expect.poll(isStill, { message: `waiting for ${target}`, intervals: [100] }).toBe(true);
    return point;
  }

  /** With `to`, drags from one element to the other. */
  async click(target: Target, to?: Target): Promise<void> {
    const move = async (place: Target) => ({ type: "pointerMove", ...(await this.see(place)) });
    const actions = [
      await move(target),
      { type: "pointerDown", button: 0 },
      ...(to ? [await move(to)] : []),
      { type: "pointerUp", button: 0 },
    ];
    await this.send("PerformActions", { actions: [{ type: "pointer", id: "mouse", actions }] });
  }

  /** Presses the keys together. */
  async press(...keys: string[]): Promise<void> {
    const actions = [
      ...keys.map((value) => ({ type: "keyDown", value })),
      ...keys.toReversed().map((value) => ({ type: "keyUp", value })),
    ];
    await this.send("PerformActions", { actions: [{ type: "key", id: "keyboard", actions }] });
  }

  async type(text: string): Promise<void> {
    const actions = [...text].flatMap((value) => ["keyDown", "keyUp"].map((type) => ({ type, value })));
    await this.send("PerformActions", { actions: [{ type: "key", id: "keyboard", actions }] });
  }
}
