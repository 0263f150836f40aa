import { existsSync } from "node:fs";
import { join } from "node:path";
import type { SystemId, WorkTree } from "../../workflows/workTree.ts";
import { foldersUpFrom } from "../config/folders.ts";
import type { DriverOptions, OpenDriver } from "./driver.ts";

interface System {
  id: SystemId;
  /** A file or folder that shows a work tree of this system. */
  marker: string;
  /** A driver's code loads only when its system is found. */
  load(): Promise<OpenDriver>;
}

const GIT: System = {
  id: "git",
  marker: ".git",
  load: async () => (await import("./git/openGit.ts")).openGit,
};

const SYSTEMS: System[] = [GIT];

/** The innermost work tree around `cwd`, or the one of the given type. Undefined if there is none. */
export async function openWorkTree(
  options: DriverOptions & { repositoryType?: string },
): Promise<WorkTree | undefined> {
  const system = options.repositoryType ? systemNamed(options.repositoryType) : systemAround(options.cwd);
  return system && (await system.load())(options);
}

function systemNamed(type: string): System {
  const system = SYSTEMS.find(({ id }) => id === type);
  if (system) return system;
  throw new Error(
    `Unknown repository type "${type}". Use one of: ${SYSTEMS.map(({ id }) => id).join(", ")}.`,
  );
}

function systemAround(cwd: string): System | undefined {
  // A server-side hook runs in a bare repository, which has no marker.
  if (process.env.GIT_DIR || ["HEAD", "objects", "refs"].every((name) => existsSync(join(cwd, name))))
    return GIT;
  for (const folder of foldersUpFrom(cwd)) {
    const system = SYSTEMS.find(({ marker }) => existsSync(join(folder, marker)));
    if (system) return system;
  }
  return undefined;
}
