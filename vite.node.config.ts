import { copyFile } from "node:fs/promises";
import { defineConfig, type Plugin } from "vite";

const OUT = "dist/node";

/** The `open` package looks for this script beside its own code. */
const xdgOpen: Plugin = {
  name: "copy-xdg-open",
  writeBundle: () => copyFile("node_modules/open/xdg-open", `${OUT}/xdg-open`),
};

export default defineConfig({
  publicDir: false,
  plugins: [xdgOpen],
  // Everything is bundled. Node starts faster on a few files than on hundreds of modules, and a global
  // install from a Git URL would lose any dependencies (see scripts/prepare.js).
  ssr: { noExternal: true },
  build: {
    ssr: "src/node/cli/main.ts",
    target: "node20",
    outDir: OUT,
    license: { fileName: "licenses.md" },
    reportCompressedSize: false,
    // Chunks sit beside main.js, so each reaches the package's other files by the same relative path.
    rolldownOptions: { output: { chunkFileNames: "[name]-[hash].js" } },
  },
});
