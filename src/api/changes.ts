import { type Form, isRecord } from "./encode.ts";
import { readText, storedTypeField, textFields } from "./text.ts";

const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

/** The JSON merge patch that turns one object into another. */
function mergePatch(before: Form, after: Form): Form {
  const patch: Form = {};
  for (const key of Object.keys({ ...before, ...after })) {
    const [old, now] = [before[key], after[key]];
    if (!same(old, now)) patch[key] = isRecord(old) && isRecord(now) ? mergePatch(old, now) : (now ?? null);
  }
  return patch;
}

/** The form to send so that a resource's fields change from `before` to `after`. */
export function changedFields(before: Form, after: Form): Form {
  const form: Form = {};
  // Sent without its type, new text in a Markdown field would be stored escaped.
  const setText = (field: string): boolean => {
    if (!storedTypeField(after, field)) return false;
    Object.assign(form, textFields(field, readText(after, field), after));
    return true;
  };
  for (const [name, value] of Object.entries(after)) {
    if (name === "links" || (!(value instanceof Blob) && same(before[name], value))) continue;
    if (name === "extra_data" && isRecord(value)) {
      const patch = mergePatch(isRecord(before.extra_data) ? before.extra_data : {}, value);
      // The server writes a field that an extension registered only if it is sent as `extra_data.NAME`.
      for (const key of Object.keys(patch)) if (patch[key] !== null) setText(`extra_data.${key}`);
      form["extra_data:json"] = JSON.stringify(patch);
    } else if (!setText(name)) {
      form[name] = value;
    }
  }
  return form;
}
