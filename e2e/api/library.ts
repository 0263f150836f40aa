import { mkdir, symlink, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** Runs a program that imports `slipway/api`, as a project that depends on this package would. */
export async function runWithLibrary(run, folder: string, program: string, env: Record<string, string>) {
  await mkdir(join(folder, "node_modules"));
  await symlink(fileURLToPath(new URL("../..", import.meta.url)), join(folder, "node_modules/slipway"));
  await writeFile(join(folder, "program.mjs"), program);
  return run(process.execPath, ["program.mjs"], { env });
}
