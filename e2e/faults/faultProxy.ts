import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";
import { passOn } from "../support/index.ts";

/** Decides what the app gets. `ask` passes the call to the real server and gives its answer. */
export type Fault = (
  response: ServerResponse,
  ask: () => Promise<IncomingMessage>,
  call: IncomingMessage,
) => unknown;

export async function relay(response: ServerResponse, answer: IncomingMessage) {
  response.writeHead(answer.statusCode, answer.headers).end(await buffer(answer));
}

/** Stands in front of a real server, and passes everything on until `fault` is set. */
export async function startFaultProxy(serverUrl: string) {
  const listener = createServer(async (call, response) => {
    const ask = () => passOn(call, serverUrl);
    try {
      await (proxy.fault ? proxy.fault(response, ask, call) : relay(response, await ask()));
    } catch {
      response.destroy();
    }
  });
  await once(listener.listen(0, "127.0.0.1"), "listening");
  const proxy = {
    url: `http://127.0.0.1:${(listener.address() as AddressInfo).port}/`,
    fault: undefined as Fault | undefined,
    stop() {
      listener.close();
      listener.closeAllConnections();
    },
  };
  return proxy;
}
