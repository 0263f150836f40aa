import type { DashboardSearch, SavedView } from "../../domain/attention/views.ts";
import { userStore } from "../session.ts";

export const savedViews = userStore<SavedView[]>("views.v1", []);

export function removeView(name: string): void {
  savedViews.set(savedViews.get().filter((view) => view.name !== name));
}

/** Replaces a view of the same name. */
export function saveView(name: string, search: DashboardSearch): void {
  const views = [...savedViews.get().filter((view) => view.name !== name), { name, search }];
  savedViews.set(views.sort((a, b) => a.name.localeCompare(b.name)));
}
