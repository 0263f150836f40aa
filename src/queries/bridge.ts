// The page's client for the bridge: the part of the Node program that gives access to the user's work tree.

import { queryOptions, type UseQueryOptions } from "@tanstack/react-query";
import { createStore, type Store } from "../domain/store.ts";
import type { BridgeLine } from "../workflows/bridgeProtocol.ts";
import { fromWire, toWire } from "../workflows/bridgeWire.ts";
import type { WorkTree, WorkTreeInfo } from "../workflows/workTree.ts";
import { launchSecret, postToBridge } from "./bridgeSecret.ts";
import { queryClient } from "./client.ts";
import { isOnServersOrigin } from "./deployment.ts";

const NOT_FROM_A_WORK_TREE = "This page was not opened from a work tree.";

/** This page is not served with a bridge, or the bridge did not accept its secret or cookie. */
class NoBridgeError extends Error {
  override name = "NoBridgeError";
}

export interface BridgeCall<Progress> {
  onProgress?: (event: Progress) => void;
  signal?: AbortSignal;
}

/**
 * True while there is a bridge, but this browser lacks its secret. The cookie that holds the secret is lost
 * when the browser closes.
 */
export const isDisconnected: Store<boolean> = createStore(false);

/** Runs one of the operations in node/bridge/intents. */
export async function callBridge<Result, Progress = never>(
  intent: string,
  input: object = {},
  { onProgress, signal }: BridgeCall<Progress> = {},
): Promise<Result> {
  if (isOnServersOrigin) throw new NoBridgeError(NOT_FROM_A_WORK_TREE);
  const response = await postToBridge(intent, toWire(input), signal).catch((error) => {
    throw signal?.aborted
      ? error
      : new Error("Slipway is no longer running. Start it again in the work tree.");
  });
  if (!response.body || response.headers.get("Content-Type") !== "application/x-ndjson") {
    // An answer that is never read stays open.
    void response.body?.cancel();
    throw new NoBridgeError(NOT_FROM_A_WORK_TREE);
  }
  if (response.status === 403 && launchSecret.get()) {
    // Slipway has restarted with a new secret, which another tab may have put in the cookie.
    launchSecret.set("");
    return callBridge(intent, input, { onProgress, signal });
  }
  isDisconnected.set(response.status === 403);
  for await (const text of linesOf(response.body)) {
    const line = fromWire(text) as BridgeLine;
    if ("error" in line)
      throw response.status === 403 ? new NoBridgeError(line.error) : new Error(line.error);
    if ("progress" in line) onProgress?.(line.progress as Progress);
    else return line.result as Result;
  }
  throw new Error("Slipway stopped before it had finished.");
}

async function* linesOf(body: ReadableStream<Uint8Array<ArrayBuffer>>): AsyncGenerator<string> {
  const reader = body.pipeThrough(new TextDecoderStream()).getReader();
  let pending = "";
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const [first = "", ...rest] = chunk.value.split("\n");
    const lines = [pending + first, ...rest];
    pending = lines.pop() ?? "";
    yield* lines;
  }
}

/**
 * A work tree's description, with the names of the optional `WorkTree` methods that its version control
 * system has.
 */
export type BridgedInfo = WorkTreeInfo & { methods: string[] };

/** The work tree behind this page, or null if there is none. */
export function workTreeQuery(): UseQueryOptions<BridgedInfo | null, Error, BridgedInfo | null, string[]> {
  return queryOptions({
    queryKey: ["workTree", "info"],
    queryFn: () =>
      callBridge<BridgedInfo>("describe").catch((error) => {
        if (error instanceof NoBridgeError) return null;
        throw error;
      }),
    retry: false,
    networkMode: "always",
  });
}

/**
 * Asks for the work tree again, and then refetches the queries of the Post page and the Land dialog, which
 * may have found none.
 */
export async function recheckWorkTree(): Promise<void> {
  await queryClient.invalidateQueries({ queryKey: ["workTree"] });
  await queryClient.invalidateQueries({ queryKey: ["land", "place"] });
}

export function bridgedWorkTree({ methods }: BridgedInfo): WorkTree {
  const optional = <Result>(name: string): ((input?: object) => Promise<Result>) | undefined =>
    methods.includes(name) ? (input) => callBridge<Result>(name, input) : undefined;
  return {
    describe: (query) => callBridge("describe", query),
    resolve: (query) => callBridge("resolve", query),
    diff: (range, options) => callBridge("diff", { range, ...options }),
    message: optional("message"),
    commits: optional("commits"),
    readFile: optional("readFile"),
    branches: optional("branches"),
  };
}
