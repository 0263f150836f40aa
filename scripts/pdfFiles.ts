import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Plugin } from "vite";

const PACKAGE = join(import.meta.dirname, "../node_modules/pdfjs-dist");
const WORKER = "legacy/build/pdf.worker.min.mjs";

/** What PDF.js fetches by name when a document needs it, with the licences. Other fonts come from the system. */
const ON_DEMAND = {
  cmaps: /./,
  standard_fonts: /Symbol|Dingbats|FOXIT/,
  wasm: /nowasm|OPENJPEG/,
};

/** Copies PDF.js's worker and data into the build, and tells the page where they are. */
export function pdfFiles(): Plugin {
  const { version } = JSON.parse(readFileSync(join(PACKAGE, "package.json"), "utf8"));
  const folder = `assets/pdfjs-${version}/`;
  const built = { folder, worker: `${folder}worker.js` };
  const served = { folder: "/node_modules/pdfjs-dist/", worker: `/node_modules/pdfjs-dist/${WORKER}` };
  return {
    name: "slipway-pdf-files",
    config: (_, { command }) => ({
      define: { PDF_FILES: JSON.stringify(command === "build" ? built : served) },
    }),
    generateBundle() {
      const copy = (from: string, fileName: string): void =>
        void this.emitFile({ type: "asset", fileName, source: readFileSync(join(PACKAGE, from)) });
      copy(WORKER, built.worker);
      for (const [part, wanted] of Object.entries(ON_DEMAND)) {
        for (const name of readdirSync(join(PACKAGE, part)).filter((each) => wanted.test(each))) {
          copy(`${part}/${name}`, `${folder}${part}/${name}`);
        }
      }
    },
  };
}
