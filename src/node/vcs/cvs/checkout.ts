/** Reads the `CVS` folder that each folder of a checkout has. */
import { readFile } from "node:fs/promises";
import { join, posix } from "node:path";

const REMOTE_ROOT = /^(:[^:]+:)?(?:([^:@/]+)(?::.*)?@)?([^:/]+):?(\d*)(\/.*)$/;

export async function readRecord(folder: string, name: "Root" | "Repository" | "Entries"): Promise<string> {
  return (await readFile(join(folder, "CVS", name), "utf8")).trim();
}

/** The ways in which the server may spell a CVSROOT, never with its password. The last is the path alone. */
export function spellingsOf(cvsRoot: string): string[] {
  const local = /^(?::(?:local|fork):)?(\/.*|\w:[\\/].*)$/.exec(cvsRoot)?.[1];
  if (local) return [`:local:${local}`, local];
  const [, method = "", user, host, port, path = cvsRoot] = REMOTE_ROOT.exec(cvsRoot) ?? [];
  if (host === undefined) return [path];
  const place = `${host}:${port}${path}`;
  return [...new Set([`${method}${user ? `${user}@` : ""}${place}`, method + place, place, path])];
}

/** A folder's path in the repository. Old clients record it with the repository's own path in front. */
export async function moduleOf(folder: string): Promise<string> {
  const [module, cvsRoot] = await Promise.all([readRecord(folder, "Repository"), readRecord(folder, "Root")]);
  return module.startsWith("/") ? posix.relative(spellingsOf(cvsRoot).at(-1) ?? "/", module) : module;
}

/** The revision that a file was checked out at. Undefined for one that is only added. */
export async function checkedOutRevision(folder: string, name: string): Promise<string | undefined> {
  const entry = (await readRecord(folder, "Entries"))
    .split("\n")
    .find((line) => line.startsWith(`/${name}/`));
  return /^-?(\d+\.[\d.]+)$/.exec(entry?.split("/")[2] ?? "")?.[1];
}
