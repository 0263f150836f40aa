import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import type { Plugin } from "vite";

const PACKAGE_FOLDER = /^.*\/node_modules\/(?:@[^/]+\/)?[^/]+/;

async function notice(folder: string): Promise<string> {
  const { name, version, license } = JSON.parse(await readFile(join(folder, "package.json"), "utf8"));
  const file = (await readdir(folder)).find((each) => /^licen[cs]e/i.test(each));
  const text = file ? await readFile(join(folder, file), "utf8") : "";
  return `## ${name} - ${version} (${license})\n\n${text.trim()}\n`;
}

/** Vite lists the licences of what the page bundles, but not of what a worker does. Each worker gets a file, with its own name in place of "worker". */
export function workerLicenses(fileName: string): Plugin {
  return {
    name: "slipway-worker-licenses",
    async generateBundle(_, bundle) {
      const modules = Object.values(bundle).flatMap((file) => (file.type === "chunk" ? file.moduleIds : []));
      const folders = new Set(modules.flatMap((id) => PACKAGE_FOLDER.exec(id)?.[0] ?? []));
      const notices = await Promise.all([...folders].sort().map(notice));
      const name =
        Object.values(bundle).find((file) => file.type === "chunk" && file.isEntry)?.name ?? "worker";
      const source = [`# Licences of the packages in ${name}\n`, ...notices].join("\n");
      this.emitFile({ type: "asset", fileName: fileName.replace("worker", name), source });
    },
  };
}
