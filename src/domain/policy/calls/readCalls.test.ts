import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { CallLog } from "./callLog.ts";
import { parseLine } from "./lines.ts";
import { readCalls } from "./readCalls.ts";
import { describeUnreadable, reportCalls } from "./report.ts";

const TIME = "[02/Mar/2026:09:00:00 +0000]";
const LOG = `192.0.2.1 - zoë ${TIME} "GET /api/groups/ HTTP/1.1" 200 5 "-" "curl/8"

cut sho
192.0.2.12 - - ${TIME} "PUT /rb/s/team/api/review-requests/7/draft/?a=1 HTTP/1.1" 200 -
192.0.2.12 - - ${TIME} "GET /r/7/ HTTP/1.1" 200 5`;

async function read(content: string | Buffer, chunkSize = 65_536, size?: number): Promise<CallLog> {
  const bytes = Uint8Array.from(Buffer.from(content));
  async function* chunks() {
    for (let at = 0; at < bytes.length; at += chunkSize) yield bytes.subarray(at, at + chunkSize);
  }
  const log = new CallLog();
  await readCalls({ name: "calls", size, chunks: chunks() }, log);
  return log;
}

const rowsOf = (log: CallLog, filter = "") =>
  reportCalls(log, filter).rows.map(({ method, path }) => `${method} ${path}`);
const har = (...requests: unknown[]) =>
  JSON.stringify({ log: { entries: requests.map((request) => ({ request })) } });

test.each([
  [`::1 - zo\\xC3\\xAB ${TIME} "GET /api/ HTTP/1.1" 200 5`, "GET /api/ ::1 zoë"],
  [`::1 - - ${TIME} "GET /api/ HTTP/2.0" 200 5`, "GET /api/ ::1"],
  [
    `rb.example.com:443 192.0.2.1 - ann ${TIME} "POST /api/x/?token=s HTTP/1.1" 201 5 "-" "a/1 (b \\"c\\")" 0.2`,
    "POST /api/x/ 192.0.2.1 ann a/1",
  ],
  [`192.0.2.1 - "" ${TIME} "GET http://rb.example.com/api/ HTTP/1.1" 401 5`, "GET /api/ 192.0.2.1"],
  ["delete https://rb.example.com/api/session/#x", "DELETE /api/session/ "],
  [">>> Making HTTP PUT request to http://rb/api/x/?a=b", "PUT /api/x/ "],
])("reads %s", (line, expected) => {
  const call = parseLine(line);
  expect(`${call?.method} ${call?.path} ${call?.client}`).toBe(expected);
});

test("a log reads the same however it is saved, packed and cut into chunks", async () => {
  const windows = `\uFEFF${LOG.replaceAll("\n", "\r\n")}\r\n`;
  const files = [
    LOG,
    windows,
    Buffer.from(windows, "utf16le"),
    Buffer.from(LOG, "latin1"),
    LOG.replaceAll("\n", "\r"),
    `\0\0\0${LOG}`,
  ];
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...files),
      fc.boolean(),
      fc.integer({ min: 1, max: 700 }),
      async (file, isPacked, chunkSize) => {
        const log = await read(isPacked ? gzipSync(file) : file, chunkSize);
        expect(rowsOf(log)).toEqual(["PUT /api/review-requests/{}/draft/", "GET /api/groups/"]);
        expect([log.ignored, log.unreadable]).toEqual([1, { count: 1, places: ["calls:3"] }]);
      },
    ),
    { seed: 24, numRuns: 40 },
  );
});

test("a filter selects whole words of a client", async () => {
  const log = await read(LOG);
  for (const filter of ["192.0.2.1", "CURL", "zoë curl/8"])
    expect(rowsOf(log, filter)).toEqual(["GET /api/groups/"]);
  expect(rowsOf(log, "192.0.2.12 curl")).toEqual([]);
});

test("all unreadable lines are counted, and the first are named", async () => {
  const log = await read(`GET /api/${"a".repeat(200_000)}\n${"?\n".repeat(30)}GET /api/`);
  expect(describeUnreadable(log.unreadable)).toMatch(
    /^31 lines could not be read: calls:1, calls:2, .* calls:20 and 11 more\.$/,
  );
  expect(rowsOf(log)).toEqual(["GET /api/"]);
});

test("a HAR file's _method fields count, but not an upload that mentions one", async () => {
  const post = (path: string, postData: unknown) => ({
    method: "POST",
    url: `https://rb/api/${path}`,
    postData,
  });
  const part = (name: string, value: string) =>
    `--b\r\nContent-Disposition: form-data; name="${name}"\r\n\r\n${value}\r\n`;
  const log = await read(
    har(
      post("session/", { text: "a=1&_method=DELETE" }),
      post("review-requests/1/", { params: [{ name: "_method", value: "PUT" }] }),
      post("review-requests/1/diffs/", { text: part("path", "+url = '?a&_method=DELETE'") }),
      post("groups/core/", { text: part("name", "x") + part("_method", "PUT") }),
      { method: "GET" },
    ),
  );
  expect(rowsOf(log)).toEqual([
    "DELETE /api/session/",
    "PUT /api/review-requests/{}/",
    "POST /api/review-requests/{}/diffs/",
    "PUT /api/groups/{}/",
  ]);
  expect(log.unreadable.places).toEqual(["calls, entry 5"]);
});

test("a file that cannot be read whole is refused, with the cause", async () => {
  await expect(read(gzipSync(LOG).subarray(0, -12))).rejects.toThrow(
    "Could not read calls. It cannot be unpacked",
  );
  await expect(read("PK\x03\x04rest")).rejects.toThrow("packed with zip");
  await expect(read('{"resources": {}}')).rejects.toThrow("not a HAR file");
  await expect(read('{"cookie": secret')).rejects.toThrow(/^(?!.*secret).*not valid JSON/);
  await expect(read(LOG, 100, 2 ** 33)).rejects.toThrow("larger than 4 GiB");
});
