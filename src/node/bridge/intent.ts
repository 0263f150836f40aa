import type { WorkTree } from "../../workflows/workTree.ts";
import type { Settings } from "../config/settings.ts";
import { notAnOption } from "../vcs/run.ts";

export interface IntentContext {
  cwd: string;
  workTree: WorkTree;
  /** Read again for each call, so that edits to `.reviewboardrc` take effect. */
  settings: Settings;
  /** Sends plain data to the page at once. */
  progress(event: unknown): void;
}

/** An operation that the page may ask for by name. Each file in intents/ exports some, as `intents`. */
export interface Intent {
  /** True if it changes the work tree. Only one such intent runs at a time, and it finishes even if the page closes. */
  changes?: boolean;
  run(input: Input, context: IntentContext): Promise<unknown>;
}

/**
 * The arguments that the page sent. They are not trusted, so each method checks the type of the field that it reads.
 */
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

  /** A branch, revision or path. It is refused if a program could mistake it for an option. */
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
