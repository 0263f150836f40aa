/** Reads the administrative files that CVS keeps in a `CVS` folder, inside every folder of a checkout. */
import { readFile } from "node:fs/promises";
import { join, posix } from "node:path";

const REMOTE_ROOT = /^(:[^:]+:)?(?:([^:@/]+)(?::.*)?@)?([^:/]+):?(\d*)(\/.*)$/;

export async function readAdminFile(
  folder: string,
  name: "Root" | "Repository" | "Entries",
): Promise<string> {
  return (await readFile(join(folder, "CVS", name), "utf8")).trim();
}

/** The forms in which the server may have stored a CVSROOT. None has the password, and the last is only the path. */
export function cvsRootVariants(cvsRoot: string): string[] {
  const local = /^(?::(?:local|fork):)?(\/.*|\w:[\\/].*)$/.exec(cvsRoot)?.[1];
  if (local) return [`:local:${local}`, local];
  const [, method = "", user, host, port, path = cvsRoot] = REMOTE_ROOT.exec(cvsRoot) ?? [];
  if (host === undefined) return [path];
  const hostAndPath = `${host}:${port}${path}`;
  return [
    ...new Set([`${method}${user ? `${user}@` : ""}${hostAndPath}`, method + hostAndPath, hostAndPath, path]),
  ];
}

/** A folder's path in the repository. Old clients record it with the repository's own path in front. */
export async function moduleOf(folder: string): Promise<string> {
  const [module, cvsRoot] = await Promise.all([
    readAdminFile(folder, "Repository"),
    readAdminFile(folder, "Root"),
  ]);
  return module.startsWith("/") ? posix.relative(cvsRootVariants(cvsRoot).at(-1) ?? "/", module) : module;
}

/** The revision that a file was checked out at. Undefined for a file that is added but not committed. */
export async function checkedOutRevision(folder: string, name: string): Promise<string | undefined> {
  const entry = (await readAdminFile(folder, "Entries"))
    .split("\n")
    .find((line) => line.startsWith(`/${name}/`));
  return /^-?(\d+\.[\d.]+)$/.exec(entry?.split("/")[2] ?? "")?.[1];
}
