import type { Shortcut } from "./keys.ts";

export const ATTACHMENT_KEYS = {
  "attachment.next": { keys: ["]"], label: "Next attachment" },
  "attachment.previous": { keys: ["["], label: "Previous attachment" },
  "attachment.nextRevision": { keys: ["}"], label: "Next revision" },
  "attachment.previousRevision": { keys: ["{"], label: "Previous revision" },
  "attachment.compare": { keys: ["i"], label: "Compare with the revision before, or stop comparing" },
  "attachment.commentOnFile": { keys: ["C"], label: "Comment on the whole file" },
} as const satisfies Record<`attachment.${string}`, Shortcut>;
