/** Has RBTools find the work tree, and keeps the process that found it. */
import type { DriverOptions } from "../driver.ts";
import { type Call, type DiffMaker, startDiffMaker } from "./diffMaker.ts";

/** The system to look for. `types` are RBTools' names; with none, it tries every client that it has. */
export interface Wanted {
  name: string;
  types: string[];
}

/** RBTools found no work tree of the wanted system. */
export class NoWorkTree extends Error {
  override name = "NoWorkTree";
}

interface Found {
  type: string;
  name: string;
  root: string;
  serverTools: string;
  paths: string[];
  baseDir?: string;
  uuid?: string;
  repositoryName?: string;
  branch?: string;
  bookmark?: string;
  hasHistory: boolean;
  canStamp: boolean;
  canReadFiles: boolean;
}

interface Started {
  maker: DiffMaker;
  found: Found;
}

/**
 * A page opens the work tree anew for each of its calls, and finding it takes seconds. So those that come together
 * share one finding. It is kept only briefly, since it includes the current branch.
 */
const SHARED_FOR_MS = 10_000;
const recent = new Map<string, Promise<Started>>();

/** The `call` that it returns starts RBTools again if it has stopped since. */
export async function findWorkTree(
  options: DriverOptions,
  wanted: Wanted,
): Promise<{ found: Found; call: Call }> {
  const { cwd, repositoryUrl, svn, debug } = options;
  const rbtools = options.rbtools?.();
  const parameters = {
    types: wanted.types,
    config: rbtools?.config ?? {},
    options: {
      repository_url: repositoryUrl,
      svn_username: svn?.username,
      svn_password: svn?.password,
      svn_show_copies_as_adds: svn?.showCopiesAsAdds,
      ...rbtools?.options,
    },
  };

  async function start(): Promise<Started> {
    const maker = await startDiffMaker(cwd, wanted.name);
    const { result } = await maker.call<Found | { problems: string[] }>("open", parameters);
    if (!("problems" in result)) return { maker, found: result };
    maker.stop();
    throw new NoWorkTree(
      [`RBTools finds no work tree of ${wanted.name} in ${cwd}.`, ...result.problems].join(" "),
    );
  }

  const key = JSON.stringify([cwd, wanted, parameters]);
  let started = recent.get(key) ?? start();
  if (!recent.has(key)) {
    recent.set(key, started);
    const forgetSoon = (): unknown => setTimeout(() => recent.delete(key), SHARED_FOR_MS).unref();
    started.then(forgetSoon, () => recent.delete(key));
  }
  const call: Call = async (method, methodParameters) => {
    debug?.(`Asking RBTools: ${method}`);
    started = started.then((running) => (running.maker.isRunning ? running : start()));
    return (await started).maker.call(method, methodParameters);
  };
  return { found: (await started).found, call };
}
