import type { Shortcut } from "./keys.ts";

export const DIFF_KEYS = {
  "diff.nextLine": { keys: ["j"], label: "Next line" },
  "diff.previousLine": { keys: ["k"], label: "Previous line" },
} as const satisfies Record<`diff.${string}`, Shortcut>;
