import { basename } from "node:path";
import type { CommandModule } from "./commandModule.ts";

const loaders = new Map(
  Object.entries(import.meta.glob<CommandModule>(["./commands/*.ts", "!**/*.test.ts"])).map(
    ([path, load]) => [basename(path, ".ts"), load],
  ),
);

export function isBuiltIn(name: string): boolean {
  return name === "help" || loaders.has(name);
}

export async function loadCommand(name: string): Promise<CommandModule | undefined> {
  return loaders.get(name)?.();
}

export function loadAllCommands(): Promise<CommandModule[]> {
  return Promise.all([...loaders.values()].map((load) => load()));
}
