import type { Shortcut } from "./keys.ts";

export const ATTACHMENT_KEYS = {
  "attachment.next": { keys: ["]"], label: "Next attachment" },
  "attachment.previous": { keys: ["["], label: "Previous attachment" },
  "attachment.nextRevision": { keys: ["}"], label: "Next revision" },
  "attachment.previousRevision": { keys: ["{"], label: "Previous revision" },
  "attachment.compare": { keys: ["i"], label: "Compare with the revision before, or stop comparing" },
  "attachment.commentOnFile": { keys: ["C"], label: "Comment on the whole file" },
  "picture.zoomIn": { keys: ["+", "="], label: "Zoom in" },
  "picture.zoomOut": { keys: ["-"], label: "Zoom out" },
  "picture.fit": { keys: ["0"], label: "Fit the picture" },
  "picture.actualSize": { keys: ["1"], label: "Actual size" },
  "picture.comment": { keys: ["c"], label: "Comment on a region" },
  "picture.nextRegion": { keys: ["N"], label: "Next region" },
  "picture.previousRegion": { keys: ["P"], label: "Previous region" },
  "picture.nextChange": { keys: ["n"], label: "Next changed area" },
  "picture.previousChange": { keys: ["p"], label: "Previous changed area" },
  "picture.mode": { keys: ["m"], label: "Next way to compare" },
  "picture.outlines": { keys: ["o"], label: "Outline the changed areas" },
} as const satisfies Record<`${"attachment" | "picture"}.${string}`, Shortcut>;
