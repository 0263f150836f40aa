import type { Shortcut } from "./keys.ts";

export const INBOX_KEYS = {
  "inbox.next": { keys: ["j"], label: "Next request" },
  "inbox.previous": { keys: ["k"], label: "Previous request" },
  "inbox.open": { keys: ["o"], label: "Open the request" },
} as const satisfies Record<`inbox.${string}`, Shortcut>;
