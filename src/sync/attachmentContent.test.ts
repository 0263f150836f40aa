import { expect, test } from "vitest";
import { MAX_SHOWN_BYTES, readAttachmentContent } from "./attachmentContent.ts";

/** Reads a file of whole mebibytes, and counts how many of them were fetched. */
async function read(mebibytes: number, start: string, headers = {}) {
  let sent = 0;
  const chunk = Buffer.alloc(2 ** 20, start, "latin1");
  const body = new ReadableStream(
    { pull: (stream) => (sent++ < mebibytes ? stream.enqueue(chunk) : stream.close()) },
    { highWaterMark: 0 },
  );
  const result = await readAttachmentContent(async () => new Response(body, { headers }), "", "file").then(
    ({ kind, bytes }) => `${kind}, ${bytes.length / 2 ** 20} MiB`,
    (error) => error.message,
  );
  return { result, sent };
}

test("reads a file up to the limit, and stops as soon as it is known to be larger", async () => {
  const refusal = "It is over the limit of 50.0 MiB for showing a file.";
  expect((await read(50, "a")).result).toBe("text, 50 MiB");
  expect(await read(999, "a")).toEqual({ result: refusal, sent: 51 });
  expect(await read(999, "a", { "Content-Length": MAX_SHOWN_BYTES + 1 })).toEqual({
    result: refusal,
    sent: 1,
  });
});

test("reads only the start of a video, whatever its size", async () => {
  expect(await read(999, "\0\0\0\x18ftypisom")).toEqual({ result: "video, 1 MiB", sent: 1 });
});
