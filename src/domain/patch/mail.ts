/** Takes the patches out of mail, as `git format-patch` writes it and as mail programs save it. */
import { cleanPatch } from "../diff/encoding.ts";
import { PatchError } from "../diff/patch.ts";
import { fromByteString, toByteString } from "./sections.ts";

/** The line before each mail of a mailbox: "From SENDER Mon Sep 17 00:00:00 2001". */
const MAILBOX_SEPARATOR = /^From \S+ +\w{3} \w{3} +\d+ \d\d:\d\d.*\r?\n/m;
/**
 * Starts a mail's signature. A patch that removes the line "- " also contains "-- ", so this matches only if
 * no patch line follows.
 */
const SIGNATURE = /^-- ?\r?\n(?![-+ @\\\r\n]|diff |$)/m;
const GIT_HEADER =
  /^diff --git .*\n(?:index|old mode|new file|deleted file|(?:dis)?similarity|rename|copy|---) /m;
/** Deeper than any mail program nests its parts. */
const MAX_DEPTH = 4;

interface Part {
  headers: string;
  body: string;
}

function splitPart(text: string): Part {
  const gap = /(?:^|\n)\r?\n/.exec(text);
  const headers = text.slice(0, gap?.index).replace(/\r?\n[ \t]+/g, " ");
  return { headers, body: gap ? text.slice(gap.index + gap[0].length) : "" };
}

function header({ headers }: Part, name: string): string | undefined {
  return new RegExp(`^${name}:[ \\t]*(.*)`, "im").exec(headers)?.[1];
}

function decodedBody(part: Part): string {
  const encoding = header(part, "Content-Transfer-Encoding")?.trim().toLowerCase();
  if (encoding === "quoted-printable") {
    return part.body.replace(/=(?:\r?\n|([\da-f]{2}))/gi, (_, hex?: string) =>
      hex ? String.fromCharCode(Number.parseInt(hex, 16)) : "",
    );
  }
  if (encoding !== "base64") return part.body;
  try {
    return atob(part.body);
  } catch {
    throw new PatchError("This mail's base64 text is damaged.");
  }
}

/** The text of a mail, or of each of its parts and attachments. */
function textsOf(part: Part, depth = 0): string[] {
  const type = header(part, "Content-Type") ?? "";
  const boundary = /^multipart\/.*boundary=(?:"([^"]+)"|([^;\s]+))/i.exec(type);
  if (!boundary || depth === MAX_DEPTH) return /^text\/html/i.test(type) ? [] : [decodedBody(part)];
  const pieces = `\n${part.body}`.split(`\n--${boundary[1] ?? boundary[2]}`).slice(1, -1);
  return pieces.flatMap((piece) => textsOf(splitPart(piece.slice(piece.indexOf("\n") + 1)), depth + 1));
}

/** A Git patch without the message above it and the signature below, either of which can look like part of it. */
function patchIn(mailText: string): string {
  const text = toByteString(cleanPatch(fromByteString(mailText)));
  // Keep a Mercurial patch whole: its header names the base revision.
  if (/^# HG changeset patch/m.test(text)) return text;
  const start = text.search(GIT_HEADER);
  if (start < 0) return /^(?:@@ -\d|Index: )/m.test(text) ? text : "";
  const [patch = ""] = text.slice(start).split(SIGNATURE, 1);
  return patch.endsWith("\n") ? patch : `${patch}\n`;
}

/**
 * The patches in a mail. If any part holds a Git patch, the other parts are ignored, since a message may
 * quote a hunk.
 */
function patchesOf(mail: Part): string[] {
  const patches = textsOf(mail).map(patchIn);
  const gitPatches = patches.filter((patch) => GIT_HEADER.test(patch));
  return gitPatches.length > 0 ? gitPatches : patches;
}

/**
 * Extracts the patch from a plain file or a mail, in any supported encoding. The patches of several mails are
 * joined in order.
 */
export function patchInFile(input: Uint8Array): Uint8Array {
  const bytes = cleanPatch(input);
  if (!/^\s*(?:From |[A-Z][\w-]*: )/i.test(toByteString(bytes.subarray(0, 100)))) return bytes;
  const mails = toByteString(bytes).trimStart().split(MAILBOX_SEPARATOR).filter(Boolean).map(splitPart);
  if (!mails.every((mail) => header(mail, "Subject") !== undefined && header(mail, "From") !== undefined))
    return bytes;
  const patch = mails.flatMap(patchesOf).join("");
  if (patch === "") throw new PatchError("This is not a patch: it is a mail with no diff in it.");
  return fromByteString(patch);
}
