import type { Store } from "../../domain/store.ts";
import { commitsOf, type LandPlan, type PlannedChange } from "../../workflows/land/plan.ts";
import { userStore } from "../session.ts";

/** Commit messages as the user has edited them, by `messageKey`. They are kept until their change lands. */
export const editedMessages: Store<Record<string, string>> = userStore("landMessages.v1", {});

/**
 * Returns the key for a commit message. In a series of commits, it includes the commit's index and original
 * subject.
 */
export function messageKey(planned: PlannedChange, index: number): string {
  const commits = commitsOf(planned);
  const place = commits.length > 1 ? `${index} ${commits[index]?.message.split("\n", 1)}` : "";
  return `${planned.request.id}/${place}`;
}

/** Without a `message`, drops the edit, so that the generated message is used again. */
export function editMessage(key: string, message?: string): void {
  const { [key]: _, ...others } = editedMessages.get();
  editedMessages.set(message === undefined ? others : { ...others, [key]: message });
}

export function forgetMessages({ changes }: LandPlan): void {
  const isLanded = (key: string): boolean => changes.some(({ request }) => key.startsWith(`${request.id}/`));
  editedMessages.set(
    Object.fromEntries(Object.entries(editedMessages.get()).filter(([key]) => !isLanded(key))),
  );
}
