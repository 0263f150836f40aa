// `npm start`: install, build, and become `slipway demo`.
import { ensurePackages, npm } from "./npm.js";

ensurePackages();
console.error("Building…");
for (const part of ["build:web", "build:node"]) npm("run", "--silent", part, "--", "--logLevel", "error");

// npm runs us through a shell, which may die of a `kill` meant for us without passing it on.
const shell = process.ppid;
setInterval(() => process.ppid !== shell && process.kill(process.pid, "SIGTERM"), 500).unref();

process.argv.splice(2, 0, "demo");
await import("../bin/slipway.js");
