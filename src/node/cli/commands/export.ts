import { existsSync } from "node:fs";
import { Command } from "commander";
import { REDIRECT_SWITCH } from "../../../domain/serverPages.ts";
import { exportApp } from "../../export/exportApp.ts";
import { type LayoutOptions, planLayout } from "../../export/layout.ts";
import { requiredServerOption, siteAddress } from "../appCommand.ts";
import { terminalText } from "../terminalText.ts";

/** Where the nginx configuration that `rb-site install` writes expects Review Board. */
const DEFAULT_UPSTREAM = "http://127.0.0.1:8000";

async function run(folder: string, options: LayoutOptions & { server: string }): Promise<void> {
  const layout = planLayout(folder, siteAddress(options.server), options);
  const config = await exportApp(layout);
  console.log(
    terminalText(`Add this to the nginx server block that serves Review Board, and reload nginx:

    include "${config}";

Slipway will be at ${layout.site.origin}${layout.path}`),
  );
  if (layout.redirects) {
    const off = `${layout.site.origin}${layout.path}${REDIRECT_SWITCH}off`;
    console.log(
      `Links to the server's pages will open it. Anyone can turn that off for themselves at ${off}`,
    );
  }
  // The export may be meant for another machine.
  if (layout.uploadsFolder && !existsSync(layout.uploadsFolder)) {
    console.error(terminalText(`Warning: ${layout.uploadsFolder} does not exist here. Check --media.`));
  }
}

export function createCommand(): Command {
  return new Command("export")
    .description(
      "write the app's files and an nginx configuration, to serve it beside Review Board without Node",
    )
    .argument("<folder>", "where nginx will read them")
    .addOption(requiredServerOption("the Review Board server, as browsers reach it"))
    .option("--path <path>", "the app's path on that origin; otherwise slipway/ under the server's")
    .option("--upstream <url>", "where nginx reaches Review Board", DEFAULT_UPSTREAM)
    .option("--media <folder>", "the site's htdocs/media, if nginx serves it; otherwise the upstream must")
    .option(
      "--media-url <url>",
      "the server's Media URL setting, if it is not media/ under the server's path",
    )
    .option("--redirect", "send browsers from the server's pages to the app's, so that links in mail open it")
    .addHelpText(
      "after",
      `
Examples:
  slipway export /srv/slipway --server https://reviews.example.com --media /var/www/reviews/htdocs/media
  slipway export /srv/slipway --server https://example.com/rb/ --path /rb/next/ --upstream 127.0.0.1:8080`,
    )
    .action(run);
}
