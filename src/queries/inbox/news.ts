import { byId, type Row } from "../../domain/requests/row.ts";
import { createStore, type Store } from "../../domain/store.ts";

export type News = Row & { heardAt: number };

const MAX_NEWS = 1000;

/** The latest state of each request that is known to have changed since the page was loaded. */
export const news: Store<Map<number, News>> = createStore(new Map<number, News>());

export function addNews(rows: Row[]): void {
  const kept = [...news.get().values()].sort((a, b) => a.heardAt - b.heardAt).slice(-MAX_NEWS);
  news.set(byId([...kept, ...rows.map((row) => ({ ...row, heardAt: Date.now() }))]));
}

/** Every list that the dashboard shows. */
export function isInboxQuery({ queryKey: [area] }: { queryKey: readonly unknown[] }): boolean {
  return area === "inbox" || area === "starred" || area === "closed";
}
