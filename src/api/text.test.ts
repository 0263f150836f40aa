import { expect, test } from "vitest";
import { adaptTextOptions, customTextFields, readText, textFields, textTypeField } from "./text.ts";

test.each([
  ["text", "text_type"],
  ["body_top", "body_top_text_type"],
  ["extra_data.ext_notes", "extra_data.ext_notes_text_type"],
  ["extra_data.ext_text", "extra_data.ext_text_type"],
])("the type of %s is in %s", (field, name) => {
  expect(textTypeField(field)).toBe(name);
});

test("custom fields are found under either naming rule, and keep the name that they have", () => {
  const payload = {
    extra_data: {
      a_text: "1",
      a_text_type: "plain",
      b: "2",
      b_text_type: "markdown",
      c_text: "3",
      c_text_text_type: "plain",
      emptied_text_type: "plain",
      other: 4,
    },
  };
  expect(customTextFields(payload)).toEqual([
    "extra_data.a_text",
    "extra_data.b",
    "extra_data.c_text",
    "extra_data.emptied",
  ]);
  expect(readText(payload, "extra_data.c_text")).toEqual({ text: "3", type: "plain" });
  expect(textFields("extra_data.c_text", { text: "x", type: "markdown" }, payload)).toEqual({
    "extra_data.c_text": "x",
    "extra_data.c_text_text_type": "markdown",
  });
});

test("a server with one type for all fields is read and written its way", () => {
  const legacy = { text: { markdown: true, can_include_raw_values: true } };
  expect(readText({ description: "*a*", text_type: "markdown" }, "description").type).toBe("markdown");
  expect(
    adaptTextOptions(
      { description: "a", description_text_type: "markdown", force_text_type: "html" },
      legacy,
    ),
  ).toEqual({
    description: "a",
    text_type: "markdown",
    force_text_type: "html",
  });
  expect(adaptTextOptions({ "include-text-types": ["raw"] }, legacy)).toEqual({
    "include-raw-text-fields": "true",
  });
  expect(() => adaptTextOptions({ "include-text-types": "html" }, legacy)).toThrow('"html"');
  expect(() => adaptTextOptions({ a_text_type: "plain", b_text_type: "markdown" }, legacy)).toThrow(
    "one text type",
  );
});
