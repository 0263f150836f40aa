import { defineConfig } from "vite";

export default defineConfig({
  publicDir: false,
  // Node starts faster on a few bundled files than on hundreds of modules. These two stay outside:
  // `open` finds a script beside itself, and undici is large and loaded only on demand.
  ssr: { noExternal: true, external: ["open", "undici"] },
  build: {
    ssr: "src/node/cli/main.ts",
    target: "node20",
    outDir: "dist/node",
    license: { fileName: "licenses.md" },
    reportCompressedSize: false,
    // Chunks sit beside main.js, so each reaches the package's other files by the same relative path.
    rolldownOptions: { output: { chunkFileNames: "[name]-[hash].js" } },
  },
});
