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

const SUBVERSION: System = {
  id: "svn",
  marker: ".svn",
  load: async () => (await import("./svn/openSubversion.ts")).openSubversion,
};

/** Where one folder belongs to several systems, the first wins. */
const SYSTEMS: System[] = [
  GIT,
  { id: "mercurial", marker: ".hg", load: async () => (await import("./hg/openMercurial.ts")).openMercurial },
  SUBVERSION,
  { id: "bazaar", marker: ".bzr", load: async () => (await import("./bazaar/openBazaar.ts")).openBazaar },
  { id: "cvs", marker: "CVS/Root", load: async () => (await import("./cvs/openCvs.ts")).openCvs },
];

/** The types that RBTools knows and we have no driver for. */
const WITHOUT_DRIVER = new Map([
  ["perforce", "Perforce"],
  ["clearcase", "ClearCase"],
  ["sos", "SOS"],
  ["tfs", "TFS"],
  ["plastic", "Plastic SCM"],
  ["jujutsu", "Jujutsu"],
]);

const USE_RBT_DIFF = "Let RBTools make the diff: rbt diff | slipway post --diff-filename - --repository NAME";

/** Advice for when no work tree is found. These systems have no marker file by which we could detect them. */
export const OTHER_SYSTEMS = `Slipway has no driver for Perforce, ClearCase, SOS or TFS. ${USE_RBT_DIFF}`;

/** The innermost work tree around `cwd`, or the one of the given type. Undefined if there is none. */
export async function openWorkTree(
  options: DriverOptions & { repositoryType?: string },
): Promise<WorkTree | undefined> {
  const { cwd, repositoryType, repositoryUrl } = options;
  // Only Subversion can make a diff from an address alone.
  const system = repositoryType
    ? systemNamed(repositoryType)
    : (systemAround(cwd) ?? (repositoryUrl ? SUBVERSION : undefined));
  return system && (await system.load())(options);
}

/** Whether this folder itself, not a parent, has a version control system's marker. */
export function isWorkTreeFolder(folder: string): boolean {
  return SYSTEMS.some(({ marker }) => existsSync(join(folder, marker)));
}

function systemNamed(type: string): System {
  const system = SYSTEMS.find(({ id }) => id === type);
  if (system) return system;
  const name = WITHOUT_DRIVER.get(type);
  throw new Error(
    name
      ? `Slipway has no driver for ${name}. ${USE_RBT_DIFF}`
      : `Unknown repository type "${type}". Use one of: ${SYSTEMS.map(({ id }) => id).join(", ")}.`,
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
