// Plain JavaScript with no dependencies: this runs before anything is installed.
import { spawnSync } from "node:child_process";
import { existsSync, lstatSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const root = new URL("../", import.meta.url);

/** @type {(path: string) => object} */
const readJson = (path) => JSON.parse(readFileSync(new URL(path, root), "utf8"));

/**
 * Runs the npm that started us, and exits if it fails.
 * @param {...string} args
 * @returns {void}
 */
export function npm(...args) {
  const cli = process.env.npm_execpath;
  const [program, ...first] = cli?.endsWith("npm-cli.js") ? [process.execPath, cli] : ["npm"];
  const { status } = spawnSync(program, [...first, ...args], { cwd: fileURLToPath(root), stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}

/** @returns {boolean} */
function isInstalled() {
  // A linked folder is shared with another checkout, and `npm ci` would empty it.
  if (lstatSync(new URL("node_modules", root), { throwIfNoEntry: false })?.isSymbolicLink()) return true;
  // npm writes this record last, so an interrupted install has none.
  const record = "node_modules/.package-lock.json";
  if (!existsSync(new URL(record, root))) return false;
  const installed = readJson(record).packages;
  return Object.entries(readJson("package-lock.json").packages).every(
    ([path, { version, optional }]) => !path || optional || installed[path]?.version === version,
  );
}

/** @returns {void} */
export function ensurePackages() {
  const [major, minor] = process.versions.node.split(".").map(Number);
  if (major < 20 || (major === 20 && minor < 19)) {
    console.error(`Slipway needs Node.js 20.19 or later, and this is ${process.versions.node}.`);
    process.exit(1);
  }
  if (isInstalled()) return;
  console.error("Installing packages…");
  // A global install from a Git URL hands its --global down to us.
  npm("ci", "--global=false", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund");
}

/**
 * Prints nothing but errors on standard output, where a script may be reading the name from `npm pack`.
 * @returns {void}
 */
export function build() {
  console.error("Building…");
  for (const part of ["build:web", "build:node"]) npm("run", "--silent", part, "--", "--logLevel", "error");
  npm("run", "--silent", "build:api");
}
