import { useStore } from "../../../components/useStore.ts";
import { createStore } from "../../../domain/store.ts";
import type { Audience } from "../../../workflows/publish/plan.ts";
import type { ReviewPart } from "../../../workflows/publish/unpublished.ts";

export interface PublishChoices {
  /** Undefined until the user chooses. The draft review's own value applies until then. */
  shipIt?: boolean;
  mail: Audience;
  archive: boolean;
  heldBack: ReviewPart[];
}

const DEFAULTS: PublishChoices = { mail: "everyone", archive: false, heldBack: [] };

/** By request ID, so that the choices survive closing the Review dialog to look at the code. */
const choices = createStore<Record<number, PublishChoices>>({});

export function choose(requestId: number, change: Partial<PublishChoices>): void {
  choices.set({ ...choices.get(), [requestId]: { ...DEFAULTS, ...choices.get()[requestId], ...change } });
}

export function forgetChoices(requestId: number): void {
  const { [requestId]: _, ...others } = choices.get();
  choices.set(others);
}

export function usePublishChoices(requestId: number): PublishChoices {
  return useStore(choices)[requestId] ?? DEFAULTS;
}
