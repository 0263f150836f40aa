// A fake browser program that only records the address that it was asked to open.

import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";

export interface PretendBrowser {
  /** Environment variables that make a command open this browser. They work only with Linux's xdg-open. */
  env: Record<string, string | undefined>;
  /** The address that it was given, once it has run. */
  opened(): Promise<string | undefined>;
}

export async function pretendBrowser(folder: string): Promise<PretendBrowser> {
  const program = join(folder, "browser");
  await writeFile(program, `#!/bin/sh\nprintf %s "$1" > "$0.opened"\n`, { mode: 0o755 });
  return {
    env: {
      BROWSER: program,
      DISPLAY: undefined,
      WAYLAND_DISPLAY: undefined,
      XDG_CURRENT_DESKTOP: "X-Generic",
    },
    opened: () => readFile(`${program}.opened`, "utf8").catch(() => undefined),
  };
}
