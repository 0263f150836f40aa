import { existsSync } from "node:fs";
import { join } from "node:path";
import type { WorkTree } from "../../workflows/workTree.ts";
import { foldersUpFrom } from "../config/folders.ts";
import type { DriverOptions, OpenDriver } from "./driver.ts";
import { programsOnPath } from "./onPath.ts";

export interface System {
  /** The name that `--repository-type` takes, which is the same as in rbt. */
  id: string;
  name: string;
  /** Files or folders that show a work tree of this system. */
  markers: string[];
  /** For a system whose work trees may have no marker: if one of these is installed, it is asked. */
  programs?: string[];
  /** A driver's code loads only when its system is found. Without one, RBTools makes the diff. */
  load?(): Promise<OpenDriver>;
}

const GIT: System = {
  id: "git",
  name: "Git",
  markers: [".git"],
  load: async () => (await import("./git/openClone.ts")).openClone,
};

const SUBVERSION: System = {
  id: "svn",
  name: "Subversion",
  markers: [".svn"],
  load: async () => (await import("./svn/openSubversion.ts")).openSubversion,
};

/** Where one folder belongs to several systems, the first wins. */
export const SYSTEMS: System[] = [
  GIT,
  {
    id: "mercurial",
    name: "Mercurial",
    markers: [".hg"],
    load: async () => (await import("./hg/openMercurial.ts")).openMercurial,
  },
  SUBVERSION,
  {
    id: "bazaar",
    name: "Bazaar",
    markers: [".bzr"],
    load: async () => (await import("./bazaar/openBazaar.ts")).openBazaar,
  },
  {
    id: "cvs",
    name: "CVS",
    markers: ["CVS/Root"],
    load: async () => (await import("./cvs/openCvs.ts")).openCvs,
  },
  { id: "jujutsu", name: "Jujutsu", markers: [".jj"] },
  { id: "plastic", name: "Plastic SCM", markers: [".plastic/plastic.workspace"], programs: ["cm"] },
  {
    id: "perforce",
    name: "Perforce",
    markers: process.env.P4CONFIG ? [process.env.P4CONFIG] : [],
    programs: ["p4"],
  },
  { id: "clearcase", name: "ClearCase", markers: ["view.dat", ".view.dat"], programs: ["cleartool"] },
  { id: "sos", name: "SOS", markers: [".SOS"], programs: ["soscmd"] },
  { id: "tfs", name: "TFS", markers: ["$tf", ".tf"], programs: ["tf"] },
];

/** The others' markers, such as .tf and view.dat, have other uses too, so they count only outside these. */
const SURELY_MARKED = SYSTEMS.filter(({ programs }) => !programs);

/** `--repository-type rbtools` lets RBTools make the diff in any system, and `rbtools:ID` in the one named. */
const FORCE_RBTOOLS = /^rbtools(?::(.+))?$/;

/** The innermost work tree around `cwd`, or the one of the given type. Undefined if there is none. */
export async function openWorkTree(options: DriverOptions): Promise<WorkTree | undefined> {
  const { cwd, repositoryType, repositoryUrl } = options;
  const forced = FORCE_RBTOOLS.exec(repositoryType ?? "");
  if (forced) return throughRbtools(options, { id: forced[1], name: forced[1] ?? "any system" });

  // Only Subversion can make a diff from an address alone.
  const system = repositoryType
    ? systemNamed(repositoryType)
    : (systemAround(cwd) ?? (repositoryUrl ? SUBVERSION : undefined));
  if (system) return system.load ? (await system.load())(options) : throughRbtools(options, system);

  const installed = installedWithoutMarker();
  if (installed.length === 0) return undefined;
  const { openIfFound } = await import("./rbtools/openOther.ts");
  return openIfFound(options, { name: namesOf(installed), types: installed.map(({ id }) => id) });
}

/** The error for a folder in which `openWorkTree` finds nothing. */
export function noWorkTree(cwd: string): Error {
  const installed = installedWithoutMarker();
  const names = namesOf(installed.length > 0 ? installed : SYSTEMS.filter(({ programs }) => programs));
  return new Error(
    `${cwd} is not inside a work tree.\nFor ${names}, Slipway needs RBTools 7: pipx install "RBTools>=7,<8". ` +
      "With that installed, --repository-type shows why a work tree is not found.",
  );
}

/** Whether this folder itself, not a parent, has a version control system's marker. */
export function isWorkTreeFolder(folder: string): boolean {
  return SURELY_MARKED.some((system) => isMarked(folder, system));
}

async function throughRbtools(
  options: DriverOptions,
  { id, name }: { id?: string; name: string },
): Promise<WorkTree> {
  const { openOther } = await import("./rbtools/openOther.ts");
  return openOther(options, { name, types: id ? [id] : [] });
}

function systemNamed(type: string): System {
  const system = SYSTEMS.find(({ id }) => id === type);
  if (system) return system;
  throw new Error(
    `Unknown repository type "${type}". Use one of: ${SYSTEMS.map(({ id }) => id).join(", ")}. ` +
      `For a client that was added to RBTools, use rbtools:${type}.`,
  );
}

function systemAround(cwd: string): System | undefined {
  // A server-side hook runs in a bare repository, which has no marker.
  if (process.env.GIT_DIR || ["HEAD", "objects", "refs"].every((name) => existsSync(join(cwd, name))))
    return GIT;
  for (const systems of [SURELY_MARKED, SYSTEMS]) {
    for (const folder of foldersUpFrom(cwd)) {
      const system = systems.find((candidate) => isMarked(folder, candidate));
      if (system) return system;
    }
  }
  return undefined;
}

function isMarked(folder: string, { markers }: System): boolean {
  return markers.some((marker) => existsSync(join(folder, marker)));
}

function installedWithoutMarker(): System[] {
  return SYSTEMS.filter(({ programs }) => programs?.some((program) => programsOnPath(program).length > 0));
}

function namesOf(systems: System[]): string {
  return new Intl.ListFormat("en-GB", { type: "disjunction" }).format(systems.map(({ name }) => name));
}
