import type { Shortcut } from "./keys.ts";

export const INBOX_KEYS = {
  "inbox.next": { keys: ["j"], label: "Next request" },
  "inbox.previous": { keys: ["k"], label: "Previous request" },
  "inbox.open": { keys: ["o", "Enter"], label: "Open the request" },
  "inbox.select": { keys: ["x"], label: "Select the request" },
  "inbox.selectAll": { keys: ["*"], label: "Select all" },
  "inbox.selectNone": { keys: ["Escape"], label: "Clear the selection" },
  "inbox.star": { keys: ["s"], label: "Star or unstar" },
  "inbox.archive": { keys: ["e"], label: "Archive or restore" },
  "inbox.mute": { keys: ["m"], label: "Mute or unmute" },
  "inbox.read": { keys: ["r"], label: "Mark as read" },
  "inbox.close": { keys: ["#"], label: "Close the request" },
  "inbox.search": { keys: ["/"], label: "Search this view" },
  "inbox.filter": { keys: ["f"], label: "Show or hide the filters" },
  "inbox.sort": { keys: ["t"], label: "Sort this view" },
  "inbox.save": { keys: ["v"], label: "Save this view" },
  "inbox.refresh": { keys: ["."], label: "Show updates" },
} as const satisfies Record<`inbox.${string}`, Shortcut>;
