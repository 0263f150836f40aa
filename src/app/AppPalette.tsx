// The command palette, with the commands that only the shell knows: its pages and its themes.

import { useNavigate } from "@tanstack/react-router";
import type { ReactNode } from "react";
import type { Command } from "../features/palette/commands.ts";
import { Palette } from "../features/palette/Palette.tsx";
import { type Theme, theme } from "./theme.ts";
import { usePages } from "./usePages.ts";

const THEMES: Record<Theme, string> = { light: "Light theme", dark: "Dark theme", system: "System theme" };

/** Pages that have no place in the top bar. */
const OTHER_PAGES = [
  { to: "/users/", title: "People" },
  { to: "/groups/", title: "Groups" },
] as const;

export function AppPalette({ onClose }: { onClose: () => void }): ReactNode {
  const navigate = useNavigate();
  const pages = [...usePages(), ...OTHER_PAGES].map(
    ({ to, title }): Command => ({ kind: "Page", label: title, run: () => navigate({ to }) }),
  );
  const themes = (Object.keys(THEMES) as Theme[]).map(
    (name): Command => ({ kind: "Action", label: THEMES[name], run: () => theme.set(name) }),
  );
  return <Palette commands={[...pages, ...themes]} onClose={onClose} />;
}
