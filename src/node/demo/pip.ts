import { readdirSync } from "node:fs";
import { execa } from "execa";
import type { Task } from "./progress.ts";
import { PYTHON_ENVIRONMENT, runPython } from "./python.ts";

const INSTALL = ["-m", "pip", "install", "--disable-pip-version-check", "--no-input", "--prefer-binary"];
const PRINT_PACKAGE_FOLDER = ["-c", "import sysconfig; print(sysconfig.get_path('purelib'))"];
const REPORT_EVERY_MS = 500;

/** How far pip has come, from its output so far and the number of packages that it has installed. */
export function describeProgress(lines: string[], installed: number): string {
  const total = lines.find((line) => line.startsWith("Installing collected packages:"))?.split(",").length;
  if (total) return `Installing packages: ${Math.min(installed, total)} of ${total}`;
  return `Downloading packages: ${lines.filter((line) => /^(Collecting|Processing) /.test(line)).length} so far`;
}

/** Installs packages into a virtual environment. It reports counts, and shows pip's own output only on failure. */
export async function pipInstall(python: string, requirements: string[], task: Task): Promise<void> {
  // pip prints nothing while it installs, so count the packages that appear.
  const { stdout: folder } = await execa(python, PRINT_PACKAGE_FOLDER, { env: PYTHON_ENVIRONMENT });
  const countPackages = (): number =>
    readdirSync(folder).filter((name) => name.endsWith(".dist-info")).length;
  const before = countPackages();
  const lines: string[] = [];
  const timer = setInterval(
    () => task.detail(describeProgress(lines, countPackages() - before)),
    REPORT_EVERY_MS,
  );
  try {
    await runPython(python, [...INSTALL, ...requirements], { ...task, detail: (line) => lines.push(line) });
  } finally {
    clearInterval(timer);
  }
}
