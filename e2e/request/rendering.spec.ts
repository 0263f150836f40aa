import fc from "fast-check";
import { escapeMarkdown } from "../../src/domain/text/escape.ts";
import { markdownToUnsafeHtml } from "../../src/domain/text/markdown.ts";
import { expect, test } from "./helpers.ts";
import { plainTexts, TRICKY_TEXTS } from "./plainTexts.ts";

const SAME = [
  "one\ntwo\n\nthree",
  "*a* **b** **_c_** _d_ __e__ snake_case_name 2 * 3 * 4",
  "~~gone~~ H~2~O about ~5 or ~6",
  "`code *x*` and ``a ` b`` and `<b>`",
  "# One\n\n## Two ##\n\n#42 is a heading too\n\nUnder\n=====",
  "- a\n- b\n    - nested\n\nText\n\n3. three\n4. four",
  "- loose\n\n- list",
  "1) not a list",
  "- [ ] not a task\n- [x] nor this",
  "> quoted\n> on\n>\n> > deeper",
  "```python\nprint('<x>')\n\n  y\n```",
  "~~~\ntilde fence\n~~~",
  "Text\n\n    indented code",
  "a | b\n:-- | --:\n1 | `x` \\| y",
  '[link](https://example.com/a_b "Title") <https://example.com> <ann@example.com> https://bare.example.com',
  "[ref][1]\n\n[1]: https://example.com",
  "![alt](https://example.com/a.png)",
  "<b>raw</b> <script>alert(1)</script>\n\n<div>\nblock\n</div>\n\n<!-- note --> <std::vector>",
  "&amp; &copy; &#42; AT&T a < b",
  "\\*not\\* \\# C:\\$temp\\new \\\\",
  ":tada: :+1: at 12:30:45",
  "above\n\n---\n\nbelow",
];

// Listed in docs/writing.md.
const DIFFERENT = [
  "Steps:\n- no empty line before",
  "- a\n  - two spaces",
  "- a\n\n    ```\n    in a list\n    ```",
  "a**.b**c",
];

function renderOnServer(rb, texts) {
  return rb.python(
    "from reviewboard.reviews.markdown_utils import render_markdown\nresult = [render_markdown(text) for text in args]",
    texts,
  );
}

/** Each HTML as its structure, links and words: what it means, less the classes and spacing. */
function meanings(page, htmls) {
  return page.evaluate((htmls) => {
    const outline = (node) => {
      if (node.nodeType === Node.TEXT_NODE) return node.data.replace(/\s+/g, " ");
      const tag = node.localName;
      if (node.matches("img.emoji")) return node.title;
      if (tag === "pre") return `<pre>${JSON.stringify(node.textContent.trimEnd())}</pre>`;
      const inside = [...node.childNodes].map(outline).join("");
      if (["span", "div", "body"].includes(tag) || (tag === "p" && !inside)) return inside;
      const attributes = ["href", "src", "alt", "title"].map((name) => node.getAttribute(name) ?? "");
      return `<${tag}${attributes.join("")}>${inside}</${tag}>`;
    };
    return htmls.map((html) =>
      outline(new DOMParser().parseFromString(html, "text/html").body)
        .replace(/ *(<\/?(?:p|br|li|[ou]l|t[a-z]+|h[r\d]|pre|blockquote)>) */g, "$1")
        .trim(),
    );
  }, htmls);
}

test("our Markdown means what the server's does, but for the documented differences", async ({
  page,
  rb,
}) => {
  const corpus = [...SAME, ...DIFFERENT];
  const theirs = await meanings(page, await renderOnServer(rb, corpus));
  const ours = await meanings(page, corpus.map(markdownToUnsafeHtml));
  expect(ours.slice(0, SAME.length)).toEqual(theirs.slice(0, SAME.length));
  expect(corpus.filter((_, index) => ours[index] !== theirs[index])).toEqual(DIFFERENT);
});

test("escaped plain text reads the same, on the server and here", async ({ page, rb }) => {
  const texts = [...TRICKY_TEXTS, ...fc.sample(plainTexts, { seed: 4, numRuns: 600 })];
  const escaped = texts.map(escapeMarkdown);
  const lines = (text) =>
    text
      .split("\n")
      .map((line) => line.replace(/\s+/g, " ").trimEnd())
      .filter(Boolean);
  for (const htmls of [await renderOnServer(rb, escaped), escaped.map(markdownToUnsafeHtml)]) {
    const shown = await page.evaluate(
      (htmls) =>
        htmls.map((html) => {
          const { body } = new DOMParser().parseFromString(
            html.replace(/<br ?\/?>|<\/p>/g, "\n"),
            "text/html",
          );
          return body.querySelector(":not(p)") ? html : body.textContent;
        }),
      htmls,
    );
    expect(shown.map(lines)).toEqual(texts.map(lines));
  }
});

test("the page shows text by its type, with colours, emoji and links, and nothing in it runs or loads", async ({
  page,
  rb,
  ann,
}) => {
  const repository = await rb.gitRepository();
  await repository.commit({ "a.txt": "a\n" });
  await rb.python(
    "from reviewboard.scmtools.models import Repository\nRepository.objects.filter(pk=args).update(bug_tracker='https://bugs.example.com/%s')",
    repository.id,
  );
  const hostile =
    "<img src=x onerror=alert(1)> [run](javascript:alert(1)) ![spy](https://example.com/spy.png)";
  const change = await rb.request(ann, {
    repository,
    description: `Fixes bug 77 :tada: :no_such_emoji:\n\n\`\`\`python\nreturn "x"\n\`\`\`\n\n${hostile}`,
    fields: {
      description_text_type: "markdown",
      testing_done: `**plain** <b>x</b> /r/1/`,
      bugs_closed: "78",
    },
  });
  await page.goto(`/r/${change.id}/`);
  const description = page.getByRole("region", { name: "Description" });
  await expect(description).toContainText("Fixes bug 77 🎉 :no_such_emoji:");
  await expect(description).toContainText("<img src=x onerror=alert(1)> run spy");
  await expect(description.getByRole("link")).toHaveText(["bug 77", "spy"]);
  await expect(description.getByRole("img")).toHaveCount(0);
  await expect(page.getByRole("link", { name: "bug 77" })).toHaveAttribute(
    "href",
    "https://bugs.example.com/77",
  );
  await expect(page.getByRole("link", { name: "78", exact: true })).toHaveAttribute(
    "href",
    "https://bugs.example.com/78",
  );
  const colour = (text) =>
    description.getByText(text, { exact: true }).evaluate((node) => getComputedStyle(node).color);
  expect(await colour("return")).not.toBe(await colour('"x"'));
  await expect(page.getByRole("region", { name: "Testing done" })).toContainText("**plain** <b>x</b> /r/1/");
});
