import { expect, test } from "vitest";
import { detectFormat } from "./fileKind.ts";

const PNG = "\x89PNG\r\n\x1a\n\0\0";
const SVG = '<svg xmlns="http://www.w3.org/2000/svg"/>';

test.each([
  ["shot.png", PNG, "picture", "image/png", undefined],
  ["shot", PNG, "picture", "image/png", undefined],
  ["shot.png", "\xff\xd8\xff\xe0\0", "picture", "image/jpeg", undefined],
  ["notes.txt", PNG, "picture", "image/png", "text"],
  ["shot.png", "<!doctype html><svg></svg>Sign in", "text", "text/plain", "picture"],
  [
    "a.svg",
    `\xef\xbb\xbf<?xml version="1.0"?>\r\n<!-- MIT -->\r\n<!DOCTYPE svg [<!ENTITY a "b">]>${SVG}`,
    "picture",
    "image/svg+xml",
    undefined,
  ],
  ["a.svg", Buffer.from(`\ufeff${SVG}`, "utf16le").toString("latin1"), "picture", "image/svg+xml", undefined],
  ["plan.md", `${SVG}\n# Plan`, "markdown", "text/markdown", undefined],
  ["cars.txt", "BMW, caf\xe9", "text", "text/plain", undefined],
  ["notes", "The wide gate", "text", "text/plain", undefined],
  ["a.pdf", "%PDF-1.7\n", "pdf", "application/pdf", undefined],
  ["a.mp4", "\0\0\0\x18ftypisom", "video", "video/mp4", undefined],
  ["a.m4a", "\0\0\0\x18ftypisom", "audio", "video/mp4", undefined],
  ["a.pdf", "PK\x03\x04\0\0", "other", "application/octet-stream", "pdf"],
])("%s that starts with %j is %s", (name, content, kind, type, namedAs) => {
  expect(detectFormat(Buffer.from(content, "latin1"), name)).toEqual({ kind, type, namedAs });
});
