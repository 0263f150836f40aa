// `npm start`: install, build, and become `slipway demo`.
import { build, ensurePackages } from "./npm.js";

ensurePackages();
build();

// npm runs us through a shell, which may die of a `kill` meant for us without passing it on.
const shell = process.ppid;
setInterval(() => process.ppid !== shell && process.kill(process.pid, "SIGTERM"), 500).unref();

process.argv.splice(2, 0, "demo");
await import("../bin/slipway.js");
