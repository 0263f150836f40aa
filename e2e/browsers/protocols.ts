// The two ways to send a WebDriver command. Debian has no geckodriver, which would translate for Firefox, but
// Firefox's own protocol (Marionette) has the same commands with the same parameters.

import { once } from "node:events";
import { connect } from "node:net";
import type { Json } from "../support/index.ts";

/** Each command, by its name in Marionette, with its HTTP method and path. */
const COMMANDS = {
  Navigate: "POST /url",
  Refresh: "POST /refresh",
  ExecuteScript: "POST /execute/sync",
  PerformActions: "POST /actions",
  DeleteSession: "DELETE ",
};

export type Send = (command: keyof typeof COMMANDS, parameters?: object) => Promise<Json>;

export async function httpSession(driver: string): Promise<Send> {
  const call = async (method: string | undefined, path: string, parameters: object): Promise<Json> => {
    const body = method === "POST" ? JSON.stringify(parameters) : undefined;
    const response = await fetch(`${driver}/session${path}`, { method, body });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${value.error}: ${value.message}`);
    return value;
  };
  const { sessionId } = await call("POST", "", { capabilities: {} });
  return (command, parameters = {}) => {
    const [method, path] = COMMANDS[command].split(" ");
    return call(method, `/${sessionId}${path}`, parameters);
  };
}

/** A Marionette message is its length in bytes, a colon, and JSON. */
async function* messagesIn(stream: AsyncIterable<Buffer>): AsyncGenerator<Json> {
  let unread = Buffer.alloc(0);
  for await (const chunk of stream) {
    unread = Buffer.concat([unread, chunk]);
    for (let colon = unread.indexOf(":"); colon > 0; colon = unread.indexOf(":")) {
      const end = colon + 1 + Number(unread.toString("ascii", 0, colon));
      if (unread.length < end) break;
      yield JSON.parse(unread.toString("utf8", colon + 1, end));
      unread = unread.subarray(end);
    }
  }
  throw new Error("Firefox closed the connection.");
}

/** Await each command before sending the next, since answers are taken in the order that they come. */
export async function marionetteSession(port: number): Promise<Send> {
  const socket = connect(port, "127.0.0.1");
  await once(socket, "connect");
  const messages = messagesIn(socket);
  // The first message is a greeting.
  await messages.next();
  let id = 0;
  const send = async (command: string, parameters = {}): Promise<Json> => {
    const message = JSON.stringify([0, ++id, `WebDriver:${command}`, parameters]);
    socket.write(`${Buffer.byteLength(message)}:${message}`);
    const [, , failure, result] = (await messages.next()).value;
    if (failure) throw new Error(`${failure.error}: ${failure.message}`);
    return result?.value;
  };
  await send("NewSession");
  return send;
}
