import { terminalTask } from "../../src/node/demo/progress.ts";
import { ensureVenv, venvProgram } from "../../src/node/demo/venv.ts";

/** Python programs that only the tests use. Each has a venv of its own, installed when first wanted. */
const TOOLS = { rbt: "RBTools==7.0", ruff: "ruff==0.17.8" };

export async function pythonTool(name: keyof typeof TOOLS): Promise<string> {
  const recipe = { name: `tool-${name}`, title: TOOLS[name], requirements: [TOOLS[name]] };
  return venvProgram(await ensureVenv(recipe, terminalTask()), name);
}
