import { once } from "node:events";
import { type IncomingMessage, request } from "node:http";

/** Sends a call on to the real server with its path as written, and gives the answer. */
export async function passOn(call: IncomingMessage, serverUrl: string): Promise<IncomingMessage> {
  // A call made as to a proxy has a whole address in place of a path.
  const path = call.url?.replace(/^https?:\/\/[^/]*/, "");
  const passed = call.pipe(request(serverUrl, { path, method: call.method, headers: call.headers }));
  // After the answer has begun, a failure shows in its body.
  passed.on("error", () => {});
  return (await once(passed, "response"))[0];
}
