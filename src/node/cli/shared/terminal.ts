import { createInterface } from "node:readline";
import { Writable } from "node:stream";
import { cutText } from "../../../domain/text/characters.ts";
import { terminalJson, terminalLine, terminalText } from "../terminalText.ts";
import { type ColorMode, paint, type Span, usesColor } from "./styledText.ts";
import { type Screen, type TableLayout, tableLines } from "./table.ts";

const DEFAULT_WIDTH = 80;
const CLEAR_LINE = "\r\x1b[K";

/** A command's output and prompts. Results go to standard output, and everything else to standard error. */
export class Terminal {
  isJson = false;
  isDebug = false;
  colorMode: ColorMode = "auto";
  /** Hidden wherever they appear in debug output. */
  secrets: string[] = [];
  readonly #warnings = new Set<string>();
  #status = "";
  #hasStatus = false;
  #pipedLines: string[] | undefined;

  /** Prints a line of the result. Does nothing with `--json`. */
  say(text = ""): void {
    this.#print(`${terminalText(text)}\n`);
  }

  /** Like `say`, for exactly one line with colour in it, as in `line(styled("bad", "Open"), " ", summary)`. */
  line(...spans: Span[]): void {
    this.#print(`${spans.map((span) => paint(span, this.screen.hasColor)).join("")}\n`);
  }

  /** Like `say`, for rows of cells. They are aligned at a terminal, and separated by tabs in a pipe. */
  table(rows: Span[][], layout: TableLayout = {}): void {
    for (const line of tableLines(rows, layout, this.screen)) this.#print(`${line}\n`);
  }

  /** Like `say`, for data such as a patch: a pipe gets the exact bytes, and a terminal gets no control codes. */
  data(content: Uint8Array | string): void {
    this.#print(process.stdout.isTTY ? terminalText(Buffer.from(content).toString()) : content);
  }

  /** What standard output can show. */
  get screen(): Screen {
    const { isTTY = false, columns } = process.stdout;
    return {
      width: isTTY ? columns || DEFAULT_WIDTH : undefined,
      hasColor: usesColor(this.colorMode, isTTY, process.env),
    };
  }

  /** Prints a line to standard error, even with `--json`. */
  note(text: string): void {
    this.#clearStatus();
    process.stderr.write(`${terminalText(text)}\n`);
  }

  readonly warn = (text: string): void => {
    if (!this.#warnings.has(text)) this.note(`Warning: ${terminalLine(text)}`);
    this.#warnings.add(text);
  };

  readonly debug = (text: string): void => {
    if (!this.isDebug) return;
    const hidden = this.secrets.reduce((line, secret) => line.replaceAll(secret, "***"), text);
    this.note(`>>> ${terminalLine(hidden.replace(/(:\/\/)[^\s/]+@/g, "$1***@"))}`);
  };

  /** Shows what is happening, on a line that the next status replaces. Only shown on a terminal. */
  status(text: string): void {
    this.#status = text;
    this.#showStatus(text);
  }

  /** Shows an upload's progress, from 0 to 1, beside the status. */
  progress(share: number): void {
    this.#showStatus(`${Math.round(share * 100)}% ${this.#status}`);
  }

  /** Ends the output. With `--json` it prints the result object, with sorted keys as rbt does. */
  finish(fields: Record<string, unknown>, error?: string): void {
    this.#clearStatus();
    if (!this.isJson) {
      if (error !== undefined) this.note(`slipway: ${error}`);
      return;
    }
    const result = {
      ...fields,
      ...(error === undefined ? { status: "success" } : { status: "failed", errors: [error] }),
      ...(this.#warnings.size > 0 && { warnings: [...this.#warnings] }),
    };
    const sorted = Object.entries(result).sort(([a], [b]) => (a < b ? -1 : 1));
    process.stdout.write(`${terminalJson(Object.fromEntries(sorted))}\n`);
  }

  get canPrompt(): boolean {
    return process.stdin.isTTY === true;
  }

  async confirm(question: string): Promise<boolean> {
    // The same answers as rbt takes, for scripts that pipe them in.
    return /^(y|yes|t|true|on|1)$/i.test((await this.ask(`${question} [y/N] `)).trim());
  }

  /** Asks for a line of input. Returns "" if the input has ended. */
  async ask(prompt: string, { isSecret = false } = {}): Promise<string> {
    this.#clearStatus();
    if (!this.canPrompt) return this.#readPipedLine(prompt);
    const output = isSecret ? new Writable({ write: (_chunk, _encoding, done) => done() }) : process.stderr;
    const reader = createInterface({ input: process.stdin, output, terminal: true });
    if (isSecret) process.stderr.write(terminalLine(prompt));
    try {
      return await new Promise<string>((resolve, reject) => {
        reader.on("SIGINT", () => reject(new Error("Interrupted.")));
        reader.on("close", () => resolve(""));
        reader.question(terminalLine(prompt), resolve);
      });
    } finally {
      reader.close();
      if (isSecret) process.stderr.write("\n");
    }
  }

  /** Reads an answer from a pipe. It reads only the first chunk, since the input of `yes | slipway …` never ends. */
  async #readPipedLine(prompt: string): Promise<string> {
    this.note(terminalLine(prompt));
    if (!this.#pipedLines) {
      const chunks = process.stdin[Symbol.asyncIterator]();
      this.#pipedLines = String((await chunks.next()).value ?? "").split("\n");
      await chunks.return?.();
    }
    return this.#pipedLines.shift() ?? "";
  }

  #print(content: Uint8Array | string): void {
    this.#clearStatus();
    if (!this.isJson) process.stdout.write(content);
  }

  #showStatus(text: string): void {
    if (!process.stderr.isTTY || this.isJson) return;
    process.stderr.write(
      CLEAR_LINE + cutText(terminalLine(text), (process.stderr.columns || DEFAULT_WIDTH) - 1),
    );
    this.#hasStatus = true;
  }

  #clearStatus(): void {
    if (this.#hasStatus) process.stderr.write(CLEAR_LINE);
    this.#hasStatus = false;
  }
}
