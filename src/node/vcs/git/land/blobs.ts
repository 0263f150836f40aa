import { createHash } from "node:crypto";
import type { Git } from "../git.ts";

/**
 * Whether a hash from a patch's `index` line, which may be abbreviated, names a blob. All zeros means no
 * file.
 */
export function isBlobName(name: string | undefined): name is string {
  return name !== undefined && /^[0-9a-f]{4,64}$/.test(name) && /[^0]/.test(name);
}

export function isBlobOf(name: string, content: Uint8Array): boolean {
  return ["sha1", "sha256"].some((algorithm) =>
    createHash(algorithm).update(`blob ${content.length}\0`).update(content).digest("hex").startsWith(name),
  );
}

/** The contents of those blobs that the repository has. */
export async function readBlobs(git: Git, names: string[]): Promise<Map<string, Buffer>> {
  const blobs = new Map<string, Buffer>();
  if (names.length === 0) return blobs;
  const { stdout } = await git.run(["cat-file", "--batch"], { input: `${names.join("\n")}\n` });
  let at = 0;
  for (const name of names) {
    const start = stdout.indexOf("\n", at) + 1;
    const [, type, size] = stdout.toString("latin1", at, start - 1).split(" ");
    at = size === undefined ? start : start + Number(size) + 1;
    if (type === "blob") blobs.set(name, stdout.subarray(start, at - 1));
  }
  return blobs;
}

export async function writeBlobs(git: Git, contents: Uint8Array[]): Promise<void> {
  if (contents.length === 0) return;
  const stream = contents.flatMap((content) => [Buffer.from(`blob\ndata ${content.length}\n`), content]);
  await git.run(["fast-import", "--quiet"], { input: Buffer.concat(stream) });
}
