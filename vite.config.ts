import { tanstackRouter } from "@tanstack/router-plugin/vite";
import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";
import { devServer } from "./scripts/devServer.ts";

export default defineConfig({
  // Relative addresses and the page's <base> let one build run under any path.
  base: "./",
  plugins: [tanstackRouter(), react(), devServer()],
  worker: { format: "es" },
  build: {
    outDir: "dist/web",
    assetsInlineLimit: 0,
    license: { fileName: "licenses.md" },
    reportCompressedSize: false,
  },
});
