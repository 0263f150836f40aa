// npm runs this to pack, to install from a Git URL, and after an install in a clone.
import { existsSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import { join } from "node:path";
import { build, ensurePackages } from "./npm.js";

const root = realpathSync(".");

/**
 * Under --global, npm's preparation of its temporary clone links that clone into the global folder. npm then
 * unpacks through the link and deletes the clone, which leaves nothing installed. This puts the folder back.
 * @returns {void}
 */
function undoGlobalLink() {
  const { npm_config_global_prefix: prefix, npm_package_name: name } = process.env;
  if (!prefix || !name) return;
  const installed = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules", name);
  if (!existsSync(installed) || realpathSync(installed) !== root) return;
  unlinkSync(installed);
  mkdirSync(installed);
}

// For a Git URL npm runs us twice in a new clone: to prepare it, and then to pack it.
const isSecondRun = /_cacache.tmp.git-clone/.test(root) && existsSync("dist");

if (isSecondRun) {
  undoGlobalLink();
} else {
  ensurePackages();
  build();
}
