import { tanstackRouter } from "@tanstack/router-plugin/vite";
import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";
import { compiledCodeCache } from "./scripts/compiledCodeCache.ts";
import { devServer } from "./scripts/devServer.ts";
import { pdfFiles } from "./scripts/pdfFiles.ts";
import { workerLicenses } from "./scripts/workerLicenses.ts";

// Even from the browser's cache each file costs milliseconds, so the busiest pages come in few of them.
// A chunk takes all that its modules import, less what the chunks above it have taken.
const CHUNKS = [
  { name: "start", test: /index\.html$/ },
  { name: "shell", test: /src\/app\/main\.tsx$/ },
  { name: "inbox", test: /routes\/dashboard\.tsx\?tsr-split/ },
  { name: "outbox", test: /src\/app\/unsentWatch\.ts$/ },
  { name: "prose", test: /src\/components\/renderMarkdown\.ts$/ },
  // The attachment page is left out, since most requests have no attachment.
  { name: "request", test: /routes\/r\.(?!\$id\.file)[^/]*\?tsr-split/ },
];

export default defineConfig({
  // Relative addresses and the page's <base> let one build run under any path.
  base: "./",
  plugins: [
    tanstackRouter(),
    react(),
    devServer(),
    pdfFiles(),
    compiledCodeCache({ busy: CHUNKS.map(({ name }) => name), always: ["shell"] }),
  ],
  worker: { format: "es", plugins: () => [workerLicenses("licenses-worker.md")] },
  build: {
    outDir: "dist/web",
    assetsInlineLimit: 0,
    cssCodeSplit: false,
    license: { fileName: "licenses.md" },
    reportCompressedSize: false,
    rolldownOptions: { output: { codeSplitting: { groups: CHUNKS } } },
  },
});
