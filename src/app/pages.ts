import type { LinkProps } from "@tanstack/react-router";
import { me } from "../queries/session.ts";

interface Page {
  to: LinkProps["to"];
  /** In the top bar. */
  label: string;
  /** In the palette. */
  title: string;
  needsUser?: boolean;
}

const PAGES: Page[] = [
  { to: "/post", label: "Post", title: "Post a change", needsUser: true },
  { to: "/kiosk/setup", label: "Wall", title: "Set up a wall" },
  { to: "/tokens/", label: "Tokens", title: "API tokens", needsUser: true },
];

/** The pages beside the inbox. */
export function availablePages(): Page[] {
  return PAGES.filter((page) => !page.needsUser || me());
}
