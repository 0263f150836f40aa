import { ATTACHMENT_KEYS } from "./attachmentKeys.ts";
import { DIFF_KEYS } from "./diffKeys.ts";
import { INBOX_KEYS } from "./inboxKeys.ts";
import { displayKey, type Shortcut } from "./keys.ts";

const TABLE = {
  "app.help": { keys: ["?"], label: "Keyboard shortcuts" },
  "app.palette": { keys: ["Mod+k"], label: "Search and commands", whileTyping: true },
  "app.print": { keys: ["Mod+p"], label: "Print the whole page", whileTyping: true },
  "app.settings": { keys: [","], label: "Settings" },
  "app.console": { keys: ["`"], label: "API console" },
  ...INBOX_KEYS,
  "request.review": { keys: ["a"], label: "Review and publish" },
  "request.shipIt": { keys: ["S"], label: "Ship It" },
  "request.nextTurn": { keys: ["g"], label: "Go to the next request that is your turn" },
  "request.land": { keys: ["L"], label: "Land" },
  "request.diff": { keys: ["d"], label: "Go to the diff" },
  "request.up": { keys: ["u"], label: "Go up a level" },
  "request.stackUp": { keys: [">"], label: "Up the stack" },
  "request.stackDown": { keys: ["<"], label: "Down the stack" },
  "conversation.next": { keys: ["j"], label: "Next thread" },
  "conversation.previous": { keys: ["k"], label: "Previous thread" },
  "conversation.nextIssue": { keys: ["N"], label: "Next open issue" },
  "conversation.previousIssue": { keys: ["P"], label: "Previous open issue" },
  "conversation.issues": { keys: ["I"], label: "All issues, by state and reviewer" },
  "conversation.nextNew": { keys: ["n"], label: "Next new item since your last visit" },
  "conversation.fold": { keys: ["z"], label: "Fold or unfold all reviews" },
  "conversation.reply": { keys: ["r"], label: "Reply to the thread" },
  "conversation.comment": { keys: ["c"], label: "Add a general comment" },
  ...DIFF_KEYS,
  ...ATTACHMENT_KEYS,
  "editor.save": { keys: ["Mod+Enter"], label: "Save" },
  "editor.leave": { keys: ["Escape"], label: "Leave the field, keeping its text" },
  // On a Mac, Option+I types an accent.
  "editor.issue": { keys: ["Alt+i", "Mod+O"], label: "Open an issue, or not" },
  "editor.bold": { keys: ["Mod+b"], label: "Bold" },
  "editor.italic": { keys: ["Mod+i"], label: "Italic" },
  "editor.code": { keys: ["Mod+e"], label: "Code" },
  "editor.link": { keys: ["Mod+k"], label: "Link" },
  "editor.preview": { keys: ["Mod+P"], label: "Preview" },
} as const satisfies Record<string, Shortcut>;

export type ShortcutId = keyof typeof TABLE;

/**
 * Every shortcut. The key bindings, the tooltips and the help all read this. An ID starts with its section.
 */
export const SHORTCUTS: Record<ShortcutId, Shortcut> = TABLE;

export const SECTIONS: Record<string, string> = {
  app: "Everywhere",
  inbox: "Inbox",
  request: "Review request",
  conversation: "Conversation",
  diff: "Diff",
  attachment: "Attachment",
  picture: "Picture",
  editor: "Writing",
};

export function shortcutHint(id: ShortcutId, label = SHORTCUTS[id].label): string {
  return `${label} (${SHORTCUTS[id].keys.map(displayKey).join(" or ")})`;
}
