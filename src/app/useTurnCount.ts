import { useEffect } from "react";
import { useStore } from "../components/useStore.ts";
import { titlePrefix } from "../components/useTitle.ts";
import { hiddenStateOf } from "../domain/attention/marks.ts";
import { hiddenMarks } from "../queries/inbox/marks.ts";
import { alertSettings, tally } from "../queries/turn/tally.ts";

/** A tab's icon has 16 pixels, too few for a badge. So the number takes the ship's place on the slipway. */
function iconWith(count: number): string {
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32" fill="#fff"><rect width="32" height="32" rx="8" fill="#0b62c4"/><path d="m5 24 22 4" stroke="#fff" stroke-width="2" opacity=".7"/><text x="16" y="21" text-anchor="middle" style="font:bold 21px sans-serif">${count > 99 ? "∞" : count}</text></svg>`;
  return `data:image/svg+xml,${encodeURIComponent(svg)}`;
}

/** Shows how many requests are the user's turn: in the tab's title and icon, and on the installed app's icon. */
export function useTurnCount(): void {
  const { entries = {}, isPartial } = useStore(tally) ?? {};
  const hidden = useStore(hiddenMarks);
  const { showsCount } = useStore(alertSettings);
  const count = Object.entries(entries).filter(
    ([id, { section, updated }]) =>
      showsCount && section === "turn" && !hiddenStateOf({ id: Number(id), updated }, hidden),
  ).length;
  useEffect(() => {
    navigator.setAppBadge?.(count).catch(() => {});
    const icon = document.querySelector<HTMLLinkElement>("link[rel=icon]");
    if (!count || !icon) return;
    const plainIcon = icon.href;
    icon.href = iconWith(count);
    titlePrefix.set(`(${count}${isPartial ? "+" : ""}) `);
    return () => {
      icon.href = plainIcon;
      titlePrefix.set("");
    };
  }, [count, isPartial]);
}
