import { createStore, type Store } from "../../domain/store.ts";
import { type UnsentEdit, unsentKey } from "./edit.ts";
import { createEditing, type Editing } from "./editing.ts";
import { createEditStore, type EditStore } from "./editStore.ts";
import { createOutbox, type Outbox, type OutboxOptions, systemTimer } from "./outbox.ts";

/** For tests: a store over `items`. To simulate a reload, make a second store over the same items. */
export function memoryEdits(items = new Map<string, UnsentEdit>()): EditStore {
  return createEditStore({
    readAll: () => [...items],
    write: (key, edit) => void (edit ? items.set(key, edit) : items.delete(key)),
    watch: () => {},
  });
}

/** "written" comes after the write has taken effect, where its answer can be lost. */
type Moment = "read" | "write" | "written";

export interface TestOutbox extends Editing {
  outbox: Outbox;
  edits: EditStore;
  waitingFor: Store<unknown>;
  /** Stands in for the server: each edit's text, by key. */
  texts: Map<string, string>;
}

/** For tests: an outbox that sends to a map. `at` may delay or fail each moment of a call. */
export function testOutbox({
  at = () => {},
  texts = new Map(),
  edits = memoryEdits(),
  ...options
}: Partial<OutboxOptions> & {
  at?: (moment: Moment, key: string) => unknown;
  texts?: Map<string, string>;
} = {}): TestOutbox {
  const waitingFor = createStore<unknown>(undefined);
  const outbox = createOutbox({
    edits,
    waitingFor,
    timer: systemTimer,
    isSignedIn: async () => true,
    withLock: (work) => work(),
    maySendUnasked: () => true,
    describeProblem: (error) => (error as Error).message,
    serverCopyOf: ({ requestId, target, content }) => {
      const key = unsentKey(requestId, target);
      return {
        read: async () => {
          await at("read", key);
          return { ...content, text: texts.get(key) ?? "" };
        },
        write: async () => {
          await at("write", key);
          texts.set(key, content.text);
          await at("written", key);
        },
      };
    },
    ...options,
  });
  return { outbox, edits, waitingFor, texts, ...createEditing(edits, outbox.flush) };
}
