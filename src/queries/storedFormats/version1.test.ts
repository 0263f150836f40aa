// version1.json is the localStorage that the code of commit c2465f2 wrote. Never rewrite it: add a newer sample.
import { readFileSync } from "node:fs";
import { beforeAll, expect, test, vi } from "vitest";
import { hiddenStateOf, isUnread } from "../../domain/attention/marks.ts";
import { readAnchor } from "../../domain/diff/anchor.ts";
import { readDiff } from "../../domain/diff/diffFile.ts";
import { unsentKey } from "../../workflows/outbox/edit.ts";
import sample from "./version1.json";

const SITE = "https://reviews.example.com/";
const THEN = 1_790_000_000_000;

beforeAll(() => {
  const items = { ...sample };
  vi.stubGlobal(
    "localStorage",
    Object.defineProperty(items, "getItem", { value: (key) => items[key] ?? null }),
  );
  vi.stubGlobal("location", new URL(SITE));
  vi.stubGlobal("document", {
    querySelector: () => null,
    hasFocus: () => false,
    documentElement: { dataset: {} },
  });
  vi.stubGlobal("navigator", {});
  vi.stubGlobal("addEventListener", () => {});
});

test("the user is remembered", async () => {
  expect((await import("../session.ts")).me()).toBe("ann");
});

test("each unsent edit opens whole, under the key at which its editor looks", async () => {
  const { unsent } = await import("../unsent/store.ts");
  const stored = Object.entries(sample).filter(([name]) => name.includes(" unsent.v1 "));
  expect(unsent.keys(() => true)).toHaveLength(12);
  for (const [, value] of stored) {
    const edit = JSON.parse(value);
    expect(unsent.get(unsentKey(edit.requestId, edit.target))).toEqual(edit);
  }
  expect(readAnchor(unsent.get("42/comment/c2-b").target.place.anchor)).toMatchObject({ since: 1, first: 3 });
});

test("the outbox sends those that were saved, and only those", async () => {
  const { createEditStore } = await import("../../workflows/outbox/editStore.ts");
  const { testOutbox } = await import("../../workflows/outbox/testing.ts");
  const { unsent } = await import("../unsent/store.ts");
  const readAll = () => unsent.keys(() => true).map((key) => [key, unsent.get(key)]);
  const { outbox, texts } = testOutbox({ edits: createEditStore({ readAll, write() {}, watch() {} }) });
  await outbox.flush();
  expect([...texts.values()].sort()).toEqual([
    "*On a picture*",
    "A reply",
    "On an interdiff",
    "Reworded",
    "The gate",
    "resolved",
  ]);
});

test("my unpublished replies are looked for", async () => {
  expect((await import("../myReview.ts")).noteRepliedTo(42, 3)).toBe(false);
});

test("viewed marks still match their files, of every kind", async () => {
  const { markOf, viewedStore } = await import("../diff/viewed.ts");
  const marks = new Map(viewedStore.get()).get(42);
  const files = readDiff(readFileSync(new URL("viewed.patch", import.meta.url)));
  expect(files.map((file) => [file.path, marks.includes(markOf(file, 1))])).toEqual([
    ["gate.py", true],
    ["new name.txt", true],
    ["latch.py", true],
    ["rust.txt", true],
    ["gate.png", true],
    ["unread.txt", false],
  ]);
});

test("read, archived and muted requests stay so", async () => {
  const { readMarks, hiddenMarks } = await import("../inbox/marks.ts");
  const row = (id, updated) => ({ id, updated, status: "pending", published: true, author: "bob" });
  expect(isUnread(row(42, THEN), "ann", readMarks.get())).toBe(false);
  expect(isUnread(row(42, THEN + 1), "ann", readMarks.get())).toBe(true);
  expect(hiddenStateOf(row(43, THEN), hiddenMarks.get())).toBe("archived");
  expect(hiddenStateOf(row(44, THEN + 1), hiddenMarks.get())).toBe("muted");
});

test("saved views open", async () => {
  const { savedViews } = await import("../inbox/savedViews.ts");
  expect(savedViews.get()).toEqual([{ name: "Gates", search: { view: "all", group: "gates", q: "hinge" } }]);
});

test("what was typed on the Post page opens", async () => {
  expect((await import("../post/edits.ts")).postEdits.get()["1 oil-hinge"]).toEqual({
    summary: "Oil the hinge",
    description: { text: "It **squeaks**.", type: "markdown" },
    people: "bob",
  });
});

test("edited commit messages find their commits", async () => {
  const { editedMessages, messageKey } = await import("../land/editedMessages.ts");
  const edited = (id, messages, index) => {
    const change = { kind: "patch", commits: messages.map((message) => ({ message })) };
    return editedMessages.get()[messageKey({ request: { id }, change }, index)];
  };
  expect(edited(42, ["Oil\n\nWhy"], 0)).toBe("Oil the hinge\n\n# kept");
  expect(edited(43, ["Sand", "Paint\n\nWhy"], 1)).toBe("Paint it green");
});

test("token drafts open, valid or not", async () => {
  expect((await import("../tokens/drafts.ts")).tokenDrafts.get()).toEqual({
    9: { note: "Wall", expiry: null, text: '{"resources": ', setAside: "{}" },
    new: { expiry: "2027-01-31" },
  });
});

test("the theme and the text type are kept", async () => {
  expect((await import("../../app/theme.ts")).theme.get()).toBe("dark");
  expect((await import("../../widgets/text/startEditing.ts")).preferredType.get()).toBe("plain");
});

test("the diff's settings are kept, and those added since have their defaults", async () => {
  vi.stubGlobal("matchMedia", () => ({}));
  const { readPreferences } = await import("../../widgets/diffViewer/preferences.ts");
  const defaults = { hideWhitespace: false, tree: true, tabWidth: 4, fontSize: 12, syntaxColours: true };
  expect(readPreferences()).toEqual({ ...defaults, layout: "unified", wrap: false });
  expect(readPreferences({ tabWidth: 0, fontSize: "huge" })).toMatchObject(defaults);
});
