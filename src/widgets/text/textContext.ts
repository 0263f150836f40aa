// React contexts that tell RichText about the page that it is shown on.

import { createContext, type ReactNode } from "react";

/** The bug tracker of the request on this page: an address with `%s` in it. */
export const BugTracker = createContext<string | undefined>(undefined);

/**
 * Renders a `suggestion` code fence. Only diff comments provide this; elsewhere the fence is shown as
 * ordinary code.
 */
export const SuggestionRenderer = createContext<((code: string) => ReactNode) | undefined>(undefined);
