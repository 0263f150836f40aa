import { expectBatchIsGuarded } from "../support/batchGuard.ts";
import { expect, upload } from "../support/index.ts";
import { raw, test } from "./rawHttp.ts";

const cookiePair = (setCookie: string[]) => setCookie[0].split(";")[0];
const isSignedIn = ({ body }) => JSON.parse(body).session.authenticated;

test("the session is a renamed cookie, and no other cookie reaches the server", async ({
  rb,
  tap,
  startApp,
}) => {
  const [ann, app] = await Promise.all([rb.user("ann"), startApp(["serve", "--server", tap.url])]);
  const signedIn = await raw(app.url, "/_rb/api/session/", { headers: ann.api.headers });
  expect(signedIn.headers["set-cookie"]).toEqual([
    expect.stringMatching(/^slipway_\w{12}_rbsessionid=\w+; .*Path=\/_rb\/; HttpOnly; SameSite=Lax$/),
  ]);
  const ours = cookiePair(signedIn.headers["set-cookie"]);
  const theirs = ours.replace(/^slipway_\w{12}_/, "");

  const headers = { cookie: `other=secret; ${ours}; rbsessionid=foreign`, "x-forwarded-host": "elsewhere" };
  expect(isSignedIn(await raw(app.url, "/_rb/api/session/", { headers }))).toBe(true);
  expect(tap.seen.at(-1).headers).toEqual({
    cookie: theirs,
    host: new URL(tap.url).host,
    connection: "keep-alive",
  });

  // The proxy remembers nobody, and the server's own cookie on this host is not ours to pass on.
  expect(isSignedIn(await raw(app.url, "/_rb/api/session/"))).toBe(false);
  expect(isSignedIn(await raw(app.url, "/_rb/api/session/", { headers: { cookie: theirs } }))).toBe(false);
});

test("a copy on the same server shares the session; an app on another never sends it", async ({
  rb,
  tap,
  baseURL,
  startApp,
}) => {
  const [ann, copy, other] = await Promise.all([
    rb.user("ann"),
    startApp(["serve", "--server", rb.url]),
    startApp(["serve", "--server", tap.url]),
  ]);
  const signedIn = await raw(baseURL, "/_rb/api/session/", { headers: ann.api.headers });
  const headers = { cookie: cookiePair(signedIn.headers["set-cookie"]) };

  expect(isSignedIn(await raw(copy.url, "/_rb/api/session/", { headers }))).toBe(true);
  expect(isSignedIn(await raw(other.url, "/_rb/api/session/", { headers }))).toBe(false);
});

test("the cookie is Secure behind TLS", async ({ rb, baseURL }) => {
  const headers = { ...(await rb.user("ann")).api.headers, "x-forwarded-proto": "https" };
  expect((await raw(baseURL, "/_rb/api/session/", { headers })).headers["set-cookie"][0]).toMatch(
    /; Secure$/,
  );
});

test("a 401 does not ask the browser for its password box", async ({ rb, baseURL }) => {
  const direct = await raw(rb.url, "/api/review-requests/", { method: "POST" });
  const proxied = await raw(baseURL, "/_rb/api/review-requests/", { method: "POST" });

  expect([direct.status, proxied.status]).toEqual([401, 401]);
  expect(direct.headers["www-authenticate"]).toContain("Basic");
  expect(proxied.headers["www-authenticate"]).toBeUndefined();
});

test("only the paths that the app needs reach the server", async ({ tap, startApp }) => {
  const app = await startApp(["serve", "--server", tap.url]);
  for (const path of [
    "/admin/",
    "/account/login/",
    "/r/1/",
    "/api/../admin/",
    "/api/..%2fadmin/",
    "//api/",
  ]) {
    expect((await raw(app.url, `/_rb${path}`)).status, path).toBe(404);
  }
  expect((await raw(app.url, "/_rb/media/uploaded/a.png", { method: "PUT" })).status).toBe(404);
  expect((await raw(app.url, `${tap.url}api/users/`)).status).toBe(400);
  expect((await raw(app.url, "/_rb/api/groups/?q=a%20b")).status).toBe(200);

  const startUpCheck = "/api/info/";
  expect(tap.seen.map(({ url }) => url).filter((url) => url !== startUpCheck)).toEqual([
    "/api/groups/?q=a%20b",
  ]);
});

test("a stranger's name in Host is refused, unless it is allowed", async ({ rb, baseURL, startApp }) => {
  const named = await startApp([
    "serve",
    "--server",
    rb.url,
    "--allow-host",
    "https://Slipway.example:8443/",
  ]);
  const headers = { host: "slipway.example:8443" };
  for (const path of ["/", "/_rb/api/info/"]) {
    const refused = await raw(baseURL, path, { headers });
    expect(refused).toMatchObject({ status: 403, body: expect.stringContaining("--allow-host") });
    expect((await raw(named.url, path, { headers })).status).toBe(200);
  }
  expect(await raw(baseURL, "/_health", { headers })).toMatchObject({ status: 200, body: "ok\n" });
});

test("a page on another port cannot make a change with the session", async ({
  rb,
  page,
  baseURL,
  signIn,
  tap,
}) => {
  const ann = await rb.user("ann");
  const request = await rb.request(ann);
  await signIn(ann);
  const close = async () => {
    const address = `${baseURL}_rb/api/${request.path}`;
    await page.evaluate((action) => {
      document.body.innerHTML = `<form method="post" action="${action}">
        <input name="_method" value="PUT"><input name="status" value="discarded"></form>`;
      document.forms[0].submit();
    }, address);
    await page.waitForURL(address);
  };

  await page.goto(`${tap.url}health/`);
  await close();
  await expect(page.getByText("another origin")).toBeVisible();
  expect((await request.read()).status).toBe("pending");

  await page.goto("/_health");
  await page.evaluate(
    (url) => fetch(url, { method: "PUT", body: new URLSearchParams("status=discarded") }),
    `/_rb/api/${request.path}`,
  );
  expect((await request.read()).status).toBe("discarded");
});

test("each sign of another origin is enough to refuse a change", async ({ rb, baseURL }) => {
  const ann = await rb.user("ann");
  const signs = [{ origin: "http://127.0.0.1:1" }, { origin: "null" }, { "sec-fetch-site": "same-site" }];
  for (const sign of signs) {
    const options = { method: "POST", headers: { ...ann.api.headers, ...sign } };
    expect((await raw(baseURL, "/_rb/api/review-requests/", options)).status).toBe(403);
  }
  const options = { method: "POST", headers: { ...ann.api.headers, origin: new URL(baseURL).origin } };
  expect((await raw(baseURL, "/_rb/api/review-requests/", options)).status).toBe(201);
});

test("an uploaded page, picture or script does not run as the app", async ({
  rb,
  page,
  signIn,
  pageProblems,
}) => {
  const ann = await rb.user("ann");
  const request = await rb.request(ann);
  await signIn(ann);
  const code = "globalThis.ran = true";
  const attach = async (name: string, content: string, type: string) =>
    `/_rb${new URL((await request.attach(name, content, type)).absolute_url).pathname}`;

  for (const address of [
    await attach("a.html", `<!doctype html><script>${code}</script>`, "text/html"),
    await attach(
      "a.svg",
      `<svg xmlns="http://www.w3.org/2000/svg"><script>${code}</script></svg>`,
      "image/svg+xml",
    ),
  ]) {
    await page.goto(address);
    expect(page.url()).toContain("/_rb/media/uploaded/");
    expect(await page.evaluate(() => [origin, globalThis.ran])).toEqual(["null", undefined]);
  }

  const script = await attach("a.js", code, "text/javascript");
  await page.goto("/login");
  await expect(page.addScriptTag({ url: script })).rejects.toThrow();
  expect(await page.evaluate(() => globalThis.ran)).toBeUndefined();
  expect(pageProblems).toEqual([]);
});

test("an upload arrives whole, and comes back through the server's redirect", async ({ rb, baseURL }) => {
  const ann = await rb.user("ann");
  const content = Buffer.alloc(3_000_000, "\x00\xff\r\n", "latin1");
  const body = new FormData();
  body.set("path", upload(content, "große datei.bin"));

  const reply = await ann.api.fetch(`${baseURL}_rb/api/users/${ann.username}/user-file-attachments/`, {
    method: "POST",
    body,
  });
  const { pathname } = new URL((await reply.json()).user_file_attachment.absolute_url);
  const download = await ann.api.fetch(`${baseURL}_rb${pathname}`);

  expect(download.url).toContain(`${baseURL}_rb/media/uploaded/`);
  expect(content.equals(Buffer.from(await download.arrayBuffer()))).toBe(true);
});

test("a reply that is cut short fails, and the proxy carries on", async ({ tap, startApp }) => {
  const app = await startApp(["serve", "--server", tap.url]);
  tap.cut = true;
  await expect(raw(app.url, "/_rb/api/")).rejects.toThrow();
  tap.cut = false;
  expect((await raw(app.url, "/_rb/api/")).status).toBe(200);
});

test("a deletion succeeds where the server's 204 has a body", async ({ rb, tap, startApp }) => {
  const [ann, app] = await Promise.all([rb.user("ann"), startApp(["serve", "--server", tap.url])]);
  const review = await (await rb.request(ann)).review(ann, { publish: false });
  const headers = { ...ann.api.headers, origin: new URL(app.url).origin };
  const path = `/_rb/api/${review.path}`;
  tap.bodyWith204 = true;
  expect(await raw(app.url, path, { method: "DELETE", headers })).toMatchObject({ status: 204, body: "" });
  expect((await raw(app.url, path, { headers })).status).toBe(404);
});

test("a batch is passed on only for a session that began with a password", async ({ rb, startApp }) => {
  const site = await rb.localSite();
  await expectBatchIsGuarded(site, (await startApp(["serve", "--server", site.url])).url, "/_rb");
});
