import { terminalTask } from "../../src/node/demo/progress.ts";
import { ensureVenv, venvProgram } from "../../src/node/demo/venv.ts";

/** Python programs that only the tests use. Each is installed in its own virtual environment on first use. */
const TOOLS = { rbt: "RBTools==7.0", ruff: "ruff==0.17.8" };

export async function pythonTool(name: keyof typeof TOOLS): Promise<string> {
  const recipe = { name: `tool-${name}`, title: TOOLS[name], requirements: [TOOLS[name]] };
  return venvProgram(await ensureVenv(recipe, terminalTask()), name);
}
