import type { Change, Link, RequestFields } from "../../api/types.ts";
import { linkedName } from "../addresses.ts";

const LABELS: Record<string, string> = {
  submitter: "Owner",
  target_people: "People",
  target_groups: "Groups",
  bugs_closed: "Bugs",
  commit_id: "Commit",
  commit_list: "Commits",
  changedescription: "What changed",
  files: "Attachments",
  file_captions: "Captions",
};

/** Returns the label for a field, such as "Testing done" for `testing_done`. */
export function fieldLabel(field: string): string {
  const words = field.replace(/^extra_data\.|_text$/g, "").replaceAll("_", " ");
  return Object.hasOwn(LABELS, field)
    ? (LABELS[field] ?? "")
    : words.charAt(0).toUpperCase() + words.slice(1);
}

const LISTS = ["target_people", "target_groups", "depends_on", "bugs_closed"] as const;
export const LINE_FIELDS = ["summary", "submitter", "branch", ...LISTS] as const;
export type LineField = (typeof LINE_FIELDS)[number];

export function isLineField(field: string): field is LineField {
  return LINE_FIELDS.some((name) => name === field);
}

export function isListField(field: string): boolean {
  return LISTS.some((name) => name === field);
}

export function splitList(text: string): string[] {
  return [...new Set(text.split(/[,\s]+/).map((item) => item.replace(/^#/, "")))].filter(Boolean);
}

/** A one-line field of a request or a draft, as the text that the user would type for it. */
export function lineValue(fields: RequestFields & { links: { submitter: Link } }, field: LineField): string {
  const value = field === "submitter" ? [fields.links.submitter] : fields[field];
  if (typeof value === "string") return value;
  const name = (item: string | Link): string => (typeof item === "string" ? item : linkedName(item));
  return value.map(name).join(", ");
}

export interface FieldChange {
  label: string;
  before: string;
  after: string;
}

/**
 * Returns the text for a value in a change entry, which is a string, a linked or embedded resource, or a list
 * of those.
 */
function nameOf(value: unknown): string {
  if (Array.isArray(value)) return value.map(nameOf).join(", ");
  if (typeof value !== "object" || value === null) return String(value ?? "");
  const { username, name, title, filename, summary } = value as Record<string, unknown>;
  return String(username ?? name ?? title ?? filename ?? summary ?? "");
}

/**
 * Lists the fields that a published change altered, except the diff and the status, which are shown
 * separately.
 */
export function changedFields(change: Change): FieldChange[] {
  return Object.entries(change.fields_changed).flatMap(([field, entries]) =>
    field === "diff" || field === "status"
      ? []
      : [entries].flat().map((entry) => ({
          label: fieldLabel(field),
          before: nameOf(entry.old),
          after: nameOf(entry.new),
        })),
  );
}
