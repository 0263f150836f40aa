import { existsSync } from "node:fs";
import { cp, readFile, rename, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { packagePath } from "../packagePath.ts";
import { PAGE } from "../server/appFiles.ts";
import { fillPage } from "../server/page.ts";
import type { Layout } from "./layout.ts";
import { nginxConfig } from "./nginxConfig.ts";

/**
 * Writes the app's files and the nginx configuration, and returns the configuration's path. An upgrade must
 * not break open tabs, so the previous build's files are kept, and index.html is replaced last, in one step.
 */
export async function exportApp(layout: Layout): Promise<string> {
  const built = packagePath("dist/web");
  const builtPage = join(built, PAGE);
  if (!existsSync(builtPage)) throw new Error("The app is not built. Run `npm run build`.");

  const folder = join(layout.webRoot, layout.path);
  await cp(built, folder, { recursive: true, filter: (file) => file !== builtPage });
  const page = join(folder, PAGE);
  await writeFile(`${page}.new`, fillPage(await readFile(builtPage, "utf8"), layout.site, layout));
  await rename(`${page}.new`, page);

  const config = join(dirname(layout.webRoot), "slipway.conf");
  await writeFile(config, nginxConfig(layout));
  return config;
}
