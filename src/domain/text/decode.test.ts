import { describe, expect, test } from "vitest";
import { decodeBytes, decodeText } from "./decode.ts";

const TEXT = "Café “gate” €5\nsecond line\n";
const utf16le = (text) => Buffer.from(text, "utf16le");
const utf32le = (text) => Buffer.from(Uint32Array.from([...text], (char) => char.codePointAt(0)).buffer);

describe("decodeText", () => {
  test.each([
    ["UTF-8", Buffer.from(TEXT)],
    ["UTF-8 with a mark", Buffer.from(`\uFEFF${TEXT}`)],
    ["UTF-16LE with a mark", utf16le(`\uFEFF${TEXT}`)],
    ["UTF-16BE with a mark", utf16le(`\uFEFF${TEXT}`).swap16()],
    ["UTF-16LE without a mark", utf16le(TEXT)],
    ["UTF-16BE without a mark", utf16le(TEXT).swap16()],
    ["UTF-32LE", utf32le(`\uFEFF${TEXT}`)],
    ["CRLF", Buffer.from(TEXT.replaceAll("\n", "\r\n"))],
    ["CR", Buffer.from(TEXT.replaceAll("\n", "\r"))],
    ["a DOS end-of-file mark", Buffer.from(`${TEXT}\x1a`)],
  ])("reads %s as the clean file", (_, bytes) => {
    expect(decodeText(bytes)).toMatchObject({ text: TEXT, guessed: false });
  });

  test("reads a legacy file as Windows-1252, and says that it guessed", () => {
    const bytes = Buffer.from("Caf\xe9 \x93gate\x94 \x805\nsecond line\n", "latin1");
    expect(decodeText(bytes)).toEqual({ text: TEXT, encoding: "windows-1252", guessed: true });
  });

  test("uses a declared encoding", () => {
    expect(decodeText(Buffer.from([0xc4, 0xe0]), "windows-1251").text).toBe("Да");
  });

  test("refuses binary data and a truncated file", () => {
    expect(() => decodeText(Buffer.from([0x89, 0x50, 0, 0, 0, 0x0d]))).toThrow("binary");
    expect(() => decodeText(utf16le("\uFEFFabc").subarray(0, 5))).toThrow("not valid UTF-16LE");
  });

  test("reads an empty file", () => {
    expect(decodeText(new Uint8Array()).text).toBe("");
  });
});

test("decodeBytes keeps line endings", () => {
  expect(decodeBytes(utf16le("\uFEFFa\r\nb\n")).text).toBe("a\r\nb\n");
});
