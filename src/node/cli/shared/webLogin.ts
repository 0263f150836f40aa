import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { json } from "node:stream/consumers";
import { accountPage } from "../../../domain/addresses.ts";
import { MINUTE } from "../../../domain/time.ts";

const TIMEOUT_MINUTES = 3;

/** Has the user sign in on the server's own page, which then posts an API token to us on loopback. */
export async function tokenFromBrowser(
  serverUrl: string,
  show: (address: string) => void,
  signal?: AbortSignal,
): Promise<string> {
  // The random path stops other web pages from sending us a token of their own.
  const path = `/${randomUUID()}`;
  const listener = createServer().listen(0, "127.0.0.1");
  await once(listener, "listening");

  const token = new Promise<string>((resolve, reject) => {
    const tooLate = new Error(`Nobody signed in within ${TIMEOUT_MINUTES} minutes.`);
    setTimeout(() => reject(tooLate), TIMEOUT_MINUTES * MINUTE).unref();
    const stop = (): void => reject(new Error("Slipway was stopped before anybody had signed in."));
    if (signal?.aborted) stop();
    signal?.addEventListener("abort", stop);
    listener.on("request", async (request, response) => {
      response.setHeader("Access-Control-Allow-Origin", new URL(serverUrl).origin);
      response.setHeader("Access-Control-Allow-Headers", "Content-Type");
      if (request.url !== path) return void response.writeHead(404).end();
      if (request.method !== "POST") return void response.end();
      const sent: unknown = Object(await json(request).catch(() => undefined)).api_token;
      if (typeof sent === "string") response.end(() => resolve(sent));
      else response.writeHead(400).end(() => reject(new Error("The browser sent no API token.")));
    });
  });

  const page = new URL(accountPage(serverUrl, "login/"));
  page.searchParams.set("client-name", "Slipway");
  page.searchParams.set("client-url", `http://localhost:${(listener.address() as AddressInfo).port}${path}`);
  show(page.href);
  try {
    return await token;
  } finally {
    listener.close().closeAllConnections();
  }
}
