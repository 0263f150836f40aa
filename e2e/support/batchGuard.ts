import { expect } from "playwright/test";
import type { TestServer } from "./testServer.ts";

/** Checks that the proxy under `mount` passes a batch on only for a session that began with a password. */
export async function expectBatchIsGuarded(rb: TestServer, app: string, mount: string): Promise<void> {
  const ann = await rb.user("ann");
  const request = await rb.request(ann, { reviewers: [ann] });
  const review = await request.review(ann, { body: "A note", publish: false });
  const site = new URL(mount + new URL(rb.url).pathname, app).href;
  const cookieFor = async (headers: Record<string, string>): Promise<string> => {
    const reply = await fetch(`${site}api/session/`, { headers });
    return reply.headers
      .getSetCookie()
      .map((cookie) => cookie.split(";")[0])
      .join("; ");
  };
  const byToken = await cookieFor({ authorization: `token ${await ann.token()}` });
  const byPassword = await cookieFor(ann.api.headers);
  const publish = async (headers: Record<string, string>): Promise<[number, boolean]> => {
    const body = new URLSearchParams({ batch: JSON.stringify({ op: "publish", reviews: [review.id] }) });
    const { status } = await fetch(`${site}r/_batch/`, { method: "POST", headers, body });
    return [status, (await ann.api.get(review.path)).review.public];
  };
  expect(await publish({ cookie: byToken })).toEqual([403, false]);
  expect(await publish({ cookie: byPassword, origin: "null" })).toEqual([403, false]);
  expect((await fetch(`${site}r/_batch/`, { headers: { cookie: byPassword } })).status).toBe(404);
  expect(await publish({ cookie: byPassword })).toEqual([200, true]);
}
