import { cutText } from "../../domain/text/characters.ts";
import { terminalLine } from "../cli/terminalText.ts";

/** How a slow job reports its progress, and learns that it should stop. */
export interface Task {
  step(title: string): void;
  detail(text: string): void;
  signal?: AbortSignal;
}

/**
 * How often a detail is printed when the output is not a terminal. On a terminal, every detail is shown and
 * replaces the one before.
 */
const LOG_EVERY_MS = 5000;

export function terminalTask(signal?: AbortSignal): Task & { finish(): void } {
  const { stderr } = process;
  let lastTitle = "";
  let lastLogged = 0;

  function rewriteLine(text: string): void {
    if (stderr.isTTY) stderr.write(`\r\x1b[K${cutText(text, (stderr.columns || 80) - 1)}`);
  }

  return {
    signal,
    step(title) {
      if (title === lastTitle) return;
      rewriteLine("");
      stderr.write(`${title}\n`);
      lastTitle = title;
      lastLogged = Date.now();
    },
    detail(text) {
      const line = `  ${terminalLine(text).trim()}`;
      rewriteLine(line);
      if (stderr.isTTY || Date.now() - lastLogged < LOG_EVERY_MS) return;
      stderr.write(`${line}\n`);
      lastLogged = Date.now();
    },
    finish: () => rewriteLine(""),
  };
}
