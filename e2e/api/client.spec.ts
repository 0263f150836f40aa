import {
  ApiError,
  HttpError,
  MissingLinkError,
  NetworkError,
  ReviewBoardServer,
  readIncludedText,
  readText,
} from "../../src/api/index.ts";
import { expect, test } from "../support/index.ts";

async function connect(rb, { username, password }, transport?) {
  const server = await ReviewBoardServer.connect({
    url: rb.url,
    credentials: { username, password },
    transport,
  });
  const loads = [];
  server.onLoad((load) => loads.push(load));
  return { server, loads };
}

test("create, save and delete work through links alone, and send only what changed", async ({ rb }) => {
  const ann = await rb.user("ann");
  const bodies = [];
  const { server } = await connect(rb, ann, (url, init) => {
    if (init.body) bodies.push(Object.fromEntries(init.body));
    return fetch(url, init);
  });
  const request = (await server.getReviewRequests({ "max-results": 1 })).create();
  expect(request.isNew).toBe(true);
  await request.save();
  expect([request.isNew, request.status]).toEqual([false, "pending"]);

  const draft = await request
    .link("draft")
    .create({ summary: "One", description: "*a*", description_text_type: "markdown" })
    .save();
  draft.description = "**b**";
  draft.extra_data.build = { number: 7 };
  await draft.save();
  await draft.save();
  expect(bodies.slice(2)).toEqual([
    { description: "**b**", description_text_type: "markdown", "extra_data:json": '{"build":{"number":7}}' },
  ]);
  expect((await request.getDraft()).toJSON()).toMatchObject({
    summary: "One",
    description: "**b**",
    public: false,
    extra_data: { build: { number: 7 } },
  });

  await draft.delete();
  expect(await request.link("draft").find()).toBeNull();
});

test("lists page, count, and fetch one item", async ({ rb }) => {
  const ann = await rb.user("ann");
  const ids = [];
  for (let n = 0; n < 5; n++) ids.push((await rb.request(ann)).id);
  const { server, loads } = await connect(rb, ann);
  const page = await server.getReviewRequests({ "from-user": ann.username, "max-results": 2 });
  expect([[...page].length, page.total]).toEqual([2, 5]);
  const all = [];
  for await (const request of page.all()) all.push(request.id);
  expect(all.toSorted((a, b) => a - b)).toEqual(ids);
  expect(loads.filter(({ state }) => state === "done")).toHaveLength(3);
  expect(await server.at("review_requests").count({ "from-user": ann.username })).toBe(5);
  expect((await page.get(ids[0])).id).toBe(ids[0]);
});

test("templates take named arguments, and links that the types do not know still work", async ({ rb }) => {
  const ann = await rb.user("ann");
  const { id } = await rb.request(ann);
  const { server } = await connect(rb, ann);
  const request = await server.getReviewRequest({ review_request_id: id });
  expect((await request.getSubmitter()).username).toBe(ann.username);
  expect((await request.getLastUpdate()).type).toBe("review-request");
  expect((await server.getInfo()).product.name).toBe("Review Board");
  await expect(request.follow("nonsense")).rejects.toThrow(MissingLinkError);
  await expect(server.getReviewRequest({})).rejects.toThrow("review_request_id");
  await expect(server.getUser({ username: "../review-requests" })).rejects.toMatchObject({ status: 404 });
});

test("an upload keeps its bytes and its name", async ({ rb }) => {
  const ann = await rb.user("ann");
  const { id } = await rb.request(ann);
  const { server } = await connect(rb, ann);
  const bytes = Uint8Array.from({ length: 256 }, (_, n) => n);
  const list = server.at("review_request_file_attachments", { review_request_id: id });
  const saved = await list.create({ path: new File([bytes], 'a "é".bin'), caption: "Bytes" }).save();
  expect([saved.filename, saved.caption]).toEqual(['a "é".bin', "Bytes"]);
  expect(saved.sha256_checksum).toBe(
    Buffer.from(await crypto.subtle.digest("SHA-256", bytes)).toString("hex"),
  );
});

test("text comes forced to a type, or in several at once, and a change of type alone converts it", async ({
  rb,
}) => {
  const ann = await rb.user("ann");
  const { id } = await rb.request(ann, { description: "a *b*" });
  const { server } = await connect(rb, ann);
  const forced = await server.getReviewRequest({
    review_request_id: id,
    "force-text-type": "markdown",
    "include-text-types": ["raw", "html"],
  });
  expect(readText(forced, "description")).toEqual({ text: "a \\*b\\*", type: "markdown" });
  expect(readIncludedText(forced, "description", "raw")).toEqual({ text: "a *b*", type: "plain" });
  expect(readIncludedText(forced, "description", "html")?.type).toBe("html");
  expect(readIncludedText(forced, "description", "plain")).toBeUndefined();

  const draft = await forced.link("draft").create({ description_text_type: "markdown" }).save();
  expect(draft.description).toBe("a \\*b\\*");
});

test("the legacy shared type and raw fields, which the server still takes, are used where capabilities call for them", async ({
  rb,
}) => {
  const ann = await rb.user("ann");
  const { id } = await rb.request(ann);
  const { server, loads } = await connect(rb, ann);
  server.useRoot({
    ...server.root,
    capabilities: { text: { markdown: true, can_include_raw_values: true } },
  });
  const endpoint = server.at("review_request_draft", { review_request_id: id });
  const draft = await endpoint.update({ description: "*a*", description_text_type: "markdown" });
  expect([draft.description, draft.testing_done_text_type]).toEqual(["*a*", "markdown"]);
  const read = await endpoint.get({ "force-text-type": "html", "include-text-types": "raw" });
  expect(readIncludedText(read, "description", "raw")).toEqual({ text: "*a*", type: "markdown" });
  expect(loads.at(-1).url).toContain("include-raw-text-fields=true");
});

test("failures are typed, and loads report them without secrets", async ({ rb }) => {
  const ann = await rb.user("ann");
  const { id } = await rb.request(ann);
  let fault: (() => Promise<Response>) | undefined;
  const { server, loads } = await connect(rb, ann, (url, init) => fault?.() ?? fetch(url, init));
  const draft = server.at("review_request_draft", { review_request_id: id });

  const refusal = await draft.update({ target_people: ["nobody-at-all"] }).catch((error) => error);
  expect(refusal).toBeInstanceOf(ApiError);
  expect(refusal).toMatchObject({ status: 400, code: 105, fields: { target_people: ["nobody-at-all"] } });

  fault = async () => new Response("<h1>Sign in</h1>", { headers: { "content-type": "text/html" } });
  await expect(draft.get()).rejects.toThrow(HttpError);
  await expect(draft.bytes("text/x-patch")).rejects.toThrow("a web page");
  fault = () => Promise.reject(new TypeError("fetch failed"));
  await expect(draft.get()).rejects.toThrow(NetworkError);
  fault = undefined;

  const controller = new AbortController();
  const cancelled = draft.get({}, { signal: controller.signal });
  controller.abort();
  await expect(cancelled).rejects.toMatchObject({ name: "AbortError" });

  const ended = loads.filter(({ state }) => state !== "loading");
  expect(ended.map(({ state }) => state)).toEqual(["failed", "failed", "failed", "failed", "cancelled"]);
  expect(ended[0]).toMatchObject({ method: "PUT", status: 400, bytes: expect.any(Number) });
  expect(JSON.stringify(loads)).not.toContain(ann.password);
});
