import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { packagePath } from "../packagePath.ts";
import { fillPage } from "./page.ts";

test("the page learns its three addresses, as text", () => {
  const html = fillPage(
    readFileSync(packagePath("index.html"), "utf8"),
    new URL("https://reviews.example/r$&d/"),
  );

  expect(html).toContain('<base href="/r$&#38;d/"');
  expect(html).toContain('name="slipway-server" content="/_rb/r$&#38;d/"');
  expect(html).toContain('name="slipway-site" content="https://reviews.example/r$&#38;d/"');
});
