import { readFile } from "node:fs/promises";
import { packagePath } from "../../src/node/packagePath.ts";
import { reviewAChange } from "../mainJob.ts";
import { expect } from "../support/index.ts";
import { test } from "./nginx.ts";

test.use({ ignoreHTTPSErrors: true });

test("two copies behind nginx and TLS carry a review on when one is killed", async ({
  page,
  rb,
  home,
  nginx,
  run,
  startApp,
}) => {
  const copies = await Promise.all([1, 2].map(() => startApp(["serve", "--server", rb.url])));
  const [killed, survivor] = copies.map(({ url }) => new URL(url).host);
  const certificate =
    "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=localhost -keyout key.pem -out certificate.pem";
  expect(await run("openssl", certificate.split(" "))).toMatchObject({ exitCode: 0 });
  const shipped = await readFile(packagePath("deploy/load-balancer.conf"), "utf8");
  await nginx.start(
    shipped
      .replace("127.0.0.1:8081", killed)
      .replace("127.0.0.1:8082", survivor)
      .replace("listen 443", `listen 127.0.0.1:${nginx.port}`)
      .replaceAll("/etc/ssl/slipway", home),
  );
  const app = `https://127.0.0.1:${nginx.port}/`;
  const scripts: Record<string, string>[] = [];
  page.on("response", (response) => response.url().endsWith(".js") && scripts.push(response.headers()));

  let before = [];
  await reviewAChange(page, rb, app, async () => {
    expect(await page.context().cookies()).toContainEqual(
      expect.objectContaining({ name: expect.stringMatching(/rbsessionid$/), secure: true, httpOnly: true }),
    );
    before = await nginx.log();
    copies[0].process.kill("SIGKILL");
    await copies[0].process;
  });

  expect(new Set(before.map(({ upstreams }) => upstreams))).toEqual(new Set([killed, survivor]));
  const after = (await nginx.log()).slice(before.length);
  expect(after.map(({ upstreams }) => upstreams)).toContain(`${killed}, ${survivor}`);
  expect(scripts[0]).toMatchObject({
    "content-encoding": "gzip",
    "cache-control": expect.stringContaining("immutable"),
  });
  expect(await (await page.request.get(`${app}_health`)).text()).toBe("ok\n");
  await expect(fetch(`http://${killed}/_health`)).rejects.toThrow();
});
