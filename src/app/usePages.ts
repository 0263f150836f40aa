import { type LinkProps, useRouter } from "@tanstack/react-router";
import { me } from "../queries/session.ts";

/** A route with this in its `staticData.menu` appears in the top bar and in the palette. */
export interface MenuEntry {
  to: LinkProps["to"];
  /** The page's name in the top bar. */
  label: string;
  /** The page's name in the command palette. */
  title: string;
  /** Lower numbers come first. */
  order: number;
  needsUser?: boolean;
}

/** The pages, other than the inbox, that this user can open. */
export function usePages(): MenuEntry[] {
  return Object.values(useRouter().routesById)
    .flatMap((route) => route.options.staticData?.menu ?? [])
    .filter(({ needsUser }) => !needsUser || me())
    .sort((a, b) => a.order - b.order);
}
