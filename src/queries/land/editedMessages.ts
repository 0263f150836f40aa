import type { Store } from "../../domain/store.ts";
import { commitsOf, type LandPlan, type PlannedChange } from "../../workflows/land/plan.ts";
import { userStore } from "../session.ts";

/** Commit messages as the user has edited them, by `messageKey`. They are kept until their change lands. */
export const editedMessages: Store<Record<string, string>> = userStore("landMessages.v1", {});

/** A request's one message, or that of a commit in its series, which is known by its own first line. */
export function messageKey(planned: PlannedChange, index: number): string {
  const commits = commitsOf(planned);
  const place = commits.length > 1 ? `${index} ${commits[index]?.message.split("\n", 1)}` : "";
  return `${planned.request.id}/${place}`;
}

/** Without a message, goes back to the one that the request gives. */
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
