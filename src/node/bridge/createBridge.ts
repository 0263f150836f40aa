import { createHash, randomBytes, timingSafeEqual } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";
import {
  BRIDGE_HEADER,
  BRIDGE_PATH,
  type BridgeLine,
  SECRET_PARAMETER,
} from "../../workflows/bridgeProtocol.ts";
import { fromWire, toWire } from "../../workflows/bridgeWire.ts";
import { explainError } from "../../workflows/explainError.ts";
import type { WorkTree } from "../../workflows/workTree.ts";
import { projectSettings } from "../cli/shared/project.ts";
import { rbtoolsOptions } from "../cli/shared/rbtoolsOptions.ts";
import type { Settings } from "../config/settings.ts";
import type { Bridge } from "../server/bridge.ts";
import { openWorkTree } from "../vcs/detect.ts";
import { Input, type Intent } from "./intent.ts";

/** Room for a stack of patches with their binary files. */
const MAX_BODY_BYTES = 128 * 1024 * 1024;
const LOOPBACK_HOST = /^(?:localhost|127\.0\.0\.1|\[::1\])(?::\d+)?$/;

const modules = import.meta.glob<{ intents: Record<string, Intent> }>(["./intents/*.ts", "!**/*.test.ts"], {
  eager: true,
});
const INTENTS = new Map(Object.values(modules).flatMap(({ intents }) => Object.entries(intents)));

/**
 * Creates the bridge, the HTTP endpoint through which the app's page can use the work tree around `cwd`.
 * Calls need a secret, which only the page that we open is given. Returns undefined if there is no work tree.
 */
export async function createBridge(options: { cwd: string; secret?: string }): Promise<Bridge | undefined> {
  const { cwd, secret = randomBytes(32).toString("base64url") } = options;
  if (!(await openProject(cwd))) return undefined;
  let isChanging = false;

  async function perform(
    intent: Intent,
    request: IncomingMessage,
    send: (line: BridgeLine) => void,
  ): Promise<unknown> {
    const input = new Input(await readBody(request));
    const project = await openProject(cwd);
    if (!project) throw new Error(`${cwd} is no longer a work tree.`);
    const run = (): Promise<unknown> =>
      intent.run(input, { ...project, cwd, progress: (progress) => send({ progress }) });
    if (!intent.changes) return run();
    if (isChanging)
      throw new Error("Another change to the work tree is under way. Try again when it is done.");
    isChanging = true;
    try {
      return await run();
    } finally {
      isChanging = false;
    }
  }

  async function handle(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const send = (line: BridgeLine): void => void response.write(`${toWire(line)}\n`);
    const intent = INTENTS.get(request.url?.slice(BRIDGE_PATH.length) ?? "");
    const refusal = whyRefused(request, secret);
    response.setHeader("Content-Type", "application/x-ndjson").setHeader("Cache-Control", "no-store");

    if (refusal || !intent) {
      response.statusCode = refusal ? 403 : 404;
      send({ error: refusal ?? "There is no such intent." });
    } else {
      // With this cookie a reload works, without the secret being stored where scripts could read it.
      response.setHeader(
        "Set-Cookie",
        `${cookieName(request)}=${secret}; Path=${BRIDGE_PATH}; HttpOnly; SameSite=Strict`,
      );
      await perform(intent, request, send).then(
        (result) => send({ result }),
        (error) => send({ error: explainError(error) }),
      );
    }
    response.end();
  }

  return { handle, fragment: `${SECRET_PARAMETER}=${secret}` };
}

async function openProject(cwd: string): Promise<{ workTree: WorkTree; settings: Settings } | undefined> {
  const settings = await projectSettings(cwd);
  const repositoryType = settings.text("REPOSITORY_TYPE");
  const workTree = await openWorkTree({
    cwd,
    repositoryType,
    repositoryUrl: settings.text("REPOSITORY_URL"),
    rbtools: rbtoolsOptions(settings),
  });
  return workTree && { workTree, settings };
}

/** The name includes the port, because browsers share cookies between all ports of a host. */
function cookieName(request: IncomingMessage): string {
  return `slipway_bridge_${request.socket.localPort}`;
}

function whyRefused(request: IncomingMessage, secret: string): string | undefined {
  const { host = "", origin, cookie = "" } = request.headers;
  // Stops DNS rebinding: an attacker's name that resolves to 127.0.0.1 would pass the Origin check below.
  if (!LOOPBACK_HOST.test(host)) return "The bridge answers only on loopback.";
  if (request.method !== "POST" || origin !== `http://${host}`)
    return "The bridge answers only its own page.";

  const header = request.headers[BRIDGE_HEADER.toLowerCase()];
  const secretInCookie = new RegExp(`(?:^|; )${cookieName(request)}=([^;]*)`).exec(cookie)?.[1];
  const offered = header === "" ? secretInCookie : header;
  const digest = (text: string): Buffer => createHash("sha256").update(text).digest();
  if (typeof offered === "string" && timingSafeEqual(digest(offered), digest(secret))) return undefined;
  return "This page is not connected to the work tree. Open the address that Slipway printed in its terminal.";
}

async function readBody(request: IncomingMessage): Promise<unknown> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false })) {
    size += chunk.length;
    if (size > MAX_BODY_BYTES) throw new Error(`The bridge takes at most ${MAX_BODY_BYTES / 2 ** 20} MiB.`);
    chunks.push(chunk);
  }
  return size > 0 ? fromWire(Buffer.concat(chunks).toString()) : undefined;
}
