import { Command } from "commander";
import type { DemoOptions } from "../../demo/runDemo.ts";
import { portOption } from "../appCommand.ts";

const DEFAULT_PORT = 7520;

export function createCommand(): Command {
  return new Command("demo")
    .description("try the app on a real Review Board of your own, with sample data; needs Python")
    .addOption(portOption("the app's port; if it is busy, the next free one").default(DEFAULT_PORT))
    .option("--reset", "delete the demo's data and work tree, and start over")
    .option("--no-open", "print the address without starting a browser")
    .addHelpText(
      "after",
      `
Settings:
  SLIPWAY_CACHE_DIR  where Review Board and the data go; otherwise your cache folder
  SLIPWAY_PYTHON     the Python to install with; otherwise one on PATH

Examples:
  slipway demo
  slipway demo --reset`,
    )
    .action(async (options: DemoOptions) => (await import("../../demo/runDemo.ts")).runDemo(options));
}
