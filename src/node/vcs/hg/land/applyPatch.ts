import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { parsePatch } from "../../../../domain/diff/parsePatch.ts";
import type { FilePatch } from "../../../../domain/diff/patch.ts";
import type { ServerPatch } from "../../../../workflows/land/lander.ts";
import { isBlobName, isBlobOf } from "../../git/land/blobs.ts";
import type { Aside } from "./aside.ts";

export interface Applied {
  conflicts: string[];
  /** The files that the patch cannot be trusted to give as their author had them. */
  unsound: string[];
  /** The CRLF files whose new lines were given that ending, since the patch has lost its own. */
  assumedCrlf: string[];
}

/** These would make Mercurial fetch whichever repository the patch names. */
const SUBREPOSITORY_FILES = [".hgsub", ".hgsubstate"];
const SCRATCH_COMMIT = { message: "Scratch", author: { name: "Slipway", email: "slipway@localhost" } };

/** Checks out `base` and applies a patch to it, uncommitted. */
export async function applyOn(aside: Aside, base: string, patch: ServerPatch): Promise<Applied> {
  await aside.checkOut(base);
  const applied = await apply(aside, patch);
  if (applied.conflicts.length === 0) return applied;

  // If the commit that the patch was made on is here, a merge from there gets past nearby changes and renames.
  const heading = Buffer.from(patch.diff.subarray(0, 200)).toString("latin1");
  const parent = /^# Parent +([0-9a-f]{40})$/m.exec(heading)?.[1];
  if (!parent || parent === base || (await aside.hg.nodes(`id(${parent})`)).length === 0) return applied;
  await aside.checkOut(parent);
  const original = await apply(aside, patch);
  if (original.conflicts.length > 0 || original.unsound.length > 0) return original;
  const tip = await aside.commit(SCRATCH_COMMIT, false);
  await aside.checkOut(base);
  return { ...original, conflicts: await aside.graft(parent, tip) };
}

async function apply(aside: Aside, patch: ServerPatch): Promise<Applied> {
  const { bytes, files } = parsePatch(patch.diff, { tolerant: true });
  const applied: Applied = { conflicts: [], unsound: [], assumedCrlf: [] };
  const read = (path: string): Promise<Buffer | undefined> =>
    readFile(join(aside.folder, path)).catch(() => undefined);

  const texts = new Map<FilePatch, string>();
  for (const file of files) {
    const text = Buffer.from(bytes.subarray(file.start, file.end)).toString("latin1");
    const original = await read(file.oldPath);
    if (!isSound(file, text)) {
      applied.unsound.push(file.path);
    } else if (file.binary && !isVersion(file.oldRevision, original)) {
      // Mercurial would write a binary file over whatever is there.
      applied.conflicts.push(file.path);
    } else if (file.hunks.length > 0 && !text.includes("\r") && original && isAllCrlf(original)) {
      applied.assumedCrlf.push(file.path);
      texts.set(file, withCrlf(text));
    } else {
      texts.set(file, text);
    }
  }
  applied.conflicts.push(...(await importFiles(aside, texts)));

  // Reviewers saw the uploaded copy of a binary file, not the data in the patch.
  for (const { path, content } of applied.conflicts.length === 0 ? patch.binaries : []) {
    if (!(await read(path))?.equals(content)) applied.unsound.push(path);
  }
  return applied;
}

/** Gives the files that did not apply. */
async function importFiles(aside: Aside, texts: Map<FilePatch, string>): Promise<string[]> {
  if (texts.size === 0) return [];
  const input = Buffer.from(`# HG changeset patch\n\n${[...texts.values()].join("")}`, "latin1");
  const { code, stdout, stderr } = await aside.hg.run(["import", "--no-commit", "-"], {
    input,
    okCodes: "any",
  });
  if (code === 0) return [];
  const said = `${stdout}${stderr}`;
  const isNamed = (path: string): boolean =>
    [`${path}.rej`, `'${path}'`, `file ${path} already exists`, `cannot create ${path}:`].some((it) =>
      said.includes(it),
    );
  const paths = [...texts.keys()]
    .filter(({ path, oldPath }) => isNamed(path) || isNamed(oldPath))
    .map(({ path }) => path);
  if (paths.length === 0) throw new Error(`Mercurial could not apply the patch:\n${stderr.trim()}`);
  return paths;
}

function isSound(file: FilePatch, text: string): boolean {
  const lacksData =
    file.binary && file.status !== "deleted" && !/\nGIT binary patch\n(?:literal|delta) /.test(text);
  return !file.damage && !lacksData && !SUBREPOSITORY_FILES.includes(file.path);
}

/** Mercurial names the versions of a binary file as Git does. */
function isVersion(name: string | undefined, content: Buffer | undefined): boolean {
  return isBlobName(name) ? content !== undefined && isBlobOf(name, content) : !content?.length;
}

function isAllCrlf(content: Buffer): boolean {
  const text = content.toString("latin1");
  return text.includes("\r\n") && !/(?<!\r)\n/.test(text);
}

function withCrlf(text: string): string {
  const start = text.indexOf("\n@@ ");
  return text.slice(0, start) + text.slice(start).replace(/(?<=\n)([ +-][^\n]*)\n(?!\\)/g, "$1\r\n");
}
