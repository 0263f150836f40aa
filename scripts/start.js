// `npm start`: install, build, and become `slipway demo`.
import { ensurePackages, npm } from "./npm.js";

ensurePackages();
console.error("Building…");
for (const part of ["build:web", "build:node"]) npm("run", "--silent", part, "--", "--logLevel", "error");
process.argv.splice(2, 0, "demo");
await import("../bin/slipway.js");
