import { expect, test } from "vitest";
import { pasteLinkEdit } from "./pasteLink.ts";

const URL = "https://example.com/a";

/** « and » mark the selection. */
function paste(marked, pasted) {
  const text = marked.replace(/[«»]/g, "");
  const edit = pasteLinkEdit(text, marked.indexOf("«"), marked.indexOf("»") - 1, pasted);
  return edit && text.slice(0, edit.from) + edit.insert + text.slice(edit.to);
}

test.each([
  ["See «the guide» now", URL, `See [the guide](${URL}) now`],
  ["See« it »now", ` ${URL}\n`, `See [it](${URL}) now`],
  ["«a] `b[0]`»", `${URL}_(b)`, `[a\\] \`b[0]\`](${URL}_%28b%29)`],
  ["Look!«here»", URL, `Look! [here](${URL})`],
  [
    "```\nx\n```\n`y` [z](u) «Ann»",
    "mailto:a@example.com",
    "```\nx\n```\n`y` [z](u) [Ann](mailto:a@example.com)",
  ],
])("%j becomes a link", (marked, pasted, expected) => {
  expect(paste(marked, pasted)).toBe(expected);
});

test.each([
  ["nothing «»selected", URL],
  ["«words»", "other words"],
  ["«words»", `${URL} and more`],
  ["«words»", "javascript:alert(1)"],
  ["«two\nlines»", URL],
  ["«https://old.example.com»", URL],
  ["https://example.com/«old»", URL],
  ["[guide](«url»)", URL],
  ["[the «guide»](u)", URL],
  ["`curl «host»`", URL],
  ["```\ncurl «host»\n```", URL],
])("%j is replaced as usual by %j", (marked, pasted) => {
  expect(paste(marked, pasted)).toBeUndefined();
});
