import { createContext, type ReactNode } from "react";

/** The bug tracker of the request on this page: an address with `%s` in it. */
export const BugTracker = createContext<string | undefined>(undefined);

/** Draws a `suggestion` fence. Only a comment on a diff has one; elsewhere the fence is ordinary code. */
export const SuggestionRenderer = createContext<((code: string) => ReactNode) | undefined>(undefined);
