/** The Slipways that this user is running on this machine. Each keeps a file, by which other commands find it. */
import { mkdir, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { get } from "node:http";
import { hostname } from "node:os";
import { join } from "node:path";
import { cacheFolder } from "../../demo/cacheFolder.ts";
import { isRunning } from "../../isRunning.ts";
import { HEALTH_PATH, LAUNCH_HEADER } from "../../server/health.ts";

/** A process that was suspended with Ctrl-Z accepts the connection, but never answers. */
const ANSWER_TIMEOUT_MS = 2000;

export interface RunningApp {
  /** The address that it printed, with the bridge's secret if there is one. */
  url: string;
  /** The Review Board server that it shows. */
  site: string;
  /** The folder that it was started in. */
  folder: string;
  launchId: string;
}

interface AppFile extends RunningApp {
  pid: number;
  /** Several machines may share a home folder. */
  machine: string;
}

/** Its address without the secret. */
export function appRoot({ url }: Pick<RunningApp, "url">): string {
  return url.replace(/#.*/, "");
}

function appsFolder(): string {
  return cacheFolder("running.v1");
}

/** Returns the function that takes the app off the list. An app that cannot be listed still works. */
export async function listAsRunning(app: RunningApp): Promise<() => Promise<void>> {
  const path = join(appsFolder(), `${app.launchId}.json`);
  const file: AppFile = { ...app, pid: process.pid, machine: hostname() };
  await mkdir(appsFolder(), { recursive: true })
    .then(() => writeFile(path, JSON.stringify(file), { mode: 0o600, flag: "wx" }))
    .catch(() => {});
  return () => rm(path).catch(() => {});
}

/** After a crash, another program may have the same process ID and port. */
function answers({ url, launchId }: RunningApp): Promise<boolean> {
  const options = { agent: false, signal: AbortSignal.timeout(ANSWER_TIMEOUT_MS) };
  return new Promise((resolve) => {
    get(new URL(HEALTH_PATH, url), options, (response) => {
      resolve(response.headers[LAUNCH_HEADER] === launchId);
      response.destroy();
    }).on("error", () => resolve(false));
  });
}

async function readIfRunning(path: string): Promise<RunningApp[]> {
  const app: AppFile = JSON.parse(await readFile(path, "utf8"));
  if (app.machine !== hostname()) return [];
  if (isRunning(app.pid)) return (await answers(app)) ? [app] : [];
  await rm(path);
  return [];
}

/** In the order of their ports, so that the usual one, which has the browser's stored data, is first. */
export async function runningApps(): Promise<RunningApp[]> {
  const names = await readdir(appsFolder()).catch(() => []);
  const found = await Promise.all(
    names.map((name) => readIfRunning(join(appsFolder(), name)).catch(() => [])),
  );
  const port = ({ url }: RunningApp): number => Number(new URL(url).port);
  return found.flat().sort((a, b) => port(a) - port(b));
}
