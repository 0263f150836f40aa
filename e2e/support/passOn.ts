import { once } from "node:events";
import { type IncomingMessage, request } from "node:http";

/** Forwards a request to the real server with its path unchanged, and returns the response. */
export async function passOn(call: IncomingMessage, serverUrl: string): Promise<IncomingMessage> {
  // A request that was sent to an HTTP proxy has a full URL in place of a path.
  const path = call.url?.replace(/^https?:\/\/[^/]*/, "");
  const passed = call.pipe(request(serverUrl, { path, method: call.method, headers: call.headers }));
  // Once the response has started, a failure is reported by its body stream, so it can be ignored here.
  passed.on("error", () => {});
  return (await once(passed, "response"))[0];
}
