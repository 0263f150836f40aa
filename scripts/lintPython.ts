// Runs Ruff's checks and its formatter's. With --write, it mends what it can.
import { execa } from "execa";
import { pythonTool } from "../e2e/support/tools.ts";

const ruff = await pythonTool("ruff");
const commands = process.argv.includes("--write")
  ? [["format"], ["check", "--fix"]]
  : [["check"], ["format", "--diff"]];

for (const args of commands) {
  if ((await execa(ruff, args, { stdio: "inherit", reject: false })).failed) process.exitCode = 1;
}
