import type { WorkTree } from "../../workflows/workTree.ts";
import type { Settings } from "../config/settings.ts";
import { notAnOption } from "../vcs/run.ts";

export interface IntentContext {
  cwd: string;
  workTree: WorkTree;
  /** Read afresh for each intent. */
  settings: Settings;
  /** Sends plain data to the page at once. */
  progress(event: unknown): void;
}

/** Something that a page may ask for. Each file in intents/ exports `intents`, a record of these by name. */
export interface Intent {
  /** Only one intent that changes the work tree runs at a time. It runs to its end even if the page closes. */
  changes?: boolean;
  run(input: Input, context: IntentContext): Promise<unknown>;
}

/** What the page sent, to be read field by field, since none of it is trusted. */
export class Input {
  readonly #fields: Record<string, unknown>;

  constructor(value: unknown) {
    this.#fields = typeof value === "object" ? { ...value } : {};
  }

  has(name: string): boolean {
    return this.#fields[name] != null;
  }

  text(name: string): string {
    const value = this.#fields[name];
    return typeof value === "string" ? value : wrong(name, "text");
  }

  texts(name: string): string[] {
    return this.#list(name).map((item) => (typeof item === "string" ? item : wrong(name, "a list of texts")));
  }

  /** A branch, revision or path, which must not pass for an option. */
  name(name: string): string {
    return notAnOption(this.text(name), name);
  }

  optionalName(name: string): string | undefined {
    return this.has(name) ? this.name(name) : undefined;
  }

  names(name: string): string[] {
    return this.texts(name).map((item) => notAnOption(item, `item of ${name}`));
  }

  flag(name: string): boolean {
    return this.#fields[name] === true;
  }

  integer(name: string): number {
    const value = this.#fields[name];
    return typeof value === "number" && Number.isSafeInteger(value) ? value : wrong(name, "a whole number");
  }

  bytes(name: string): Uint8Array {
    const value = this.#fields[name];
    return value instanceof Uint8Array ? value : wrong(name, "bytes");
  }

  object(name: string): Input {
    return new Input(this.#fields[name]);
  }

  objects(name: string): Input[] {
    return this.#list(name).map((item) => new Input(item));
  }

  #list(name: string): unknown[] {
    const value = this.#fields[name] ?? [];
    return Array.isArray(value) ? value : wrong(name, "a list");
  }
}

function wrong(name: string, expected: string): never {
  throw new Error(`"${name}" must be ${expected}.`);
}
