import { type Form, isRecord } from "./encode.ts";
import { ClientError } from "./errors.ts";
import type { Capabilities, TextType } from "./types.ts";

/** A text together with its type, such as Markdown. */
export interface TypedText<Type = TextType> {
  text: string;
  type: Type;
}

const CUSTOM_PREFIX = "extra_data.";

/**
 * The name of the field that holds a text's type: `text` → `text_type`, `description` → `description_text_type`,
 * `extra_data.x_text` → `extra_data.x_text_type`.
 */
export function textTypeField(field: string): string {
  const endsInText = field === "text" || (field.startsWith(CUSTOM_PREFIX) && /[._]text$/.test(field));
  return endsInText ? `${field}_type` : `${field}_text_type`;
}

function valueAt(payload: object, field: string): unknown {
  const custom = field.startsWith(CUSTOM_PREFIX);
  const holder: unknown = custom ? Reflect.get(payload, "extra_data") : payload;
  return isRecord(holder) ? holder[custom ? field.slice(CUSTOM_PREFIX.length) : field] : undefined;
}

/** The field in which this payload keeps a text's type, if it has one. */
export function storedTypeField(payload: object, field: string): string | undefined {
  // For a custom field ending in `_text`, Review Board 8.1 uses `x_text_text_type`, though its manual says
  // `x_text_type`.
  return [`${field}_text_type`, textTypeField(field)].find((name) => valueAt(payload, name) != null);
}

/** Reads a text field with its type. Name a custom field as `extra_data.NAME`. */
export function readText(payload: object, field: string): TypedText {
  const type = valueAt(payload, storedTypeField(payload, field) ?? "text_type");
  const isMarkdown = type == null ? field.startsWith(CUSTOM_PREFIX) : type === "markdown";
  return { text: String(valueAt(payload, field) ?? ""), type: isMarkdown ? "markdown" : "plain" };
}

/** Reads a field in one of the extra formats that the query's `include-text-types` asked for. */
export function readIncludedText(
  payload: object,
  field: string,
  form: TextType | "html" | "raw",
): TypedText<TextType | "html"> | undefined {
  const included: unknown = Reflect.get(payload, `${form}_text_fields`);
  if (!isRecord(included) || valueAt(included, field) === undefined) return undefined;
  const { text, type } = readText(included, field);
  return { text, type: form === "html" ? "html" : type };
}

/** The form fields that save a text with its type. Pass `payload` to reuse the name of a custom field's type field. */
export function textFields(field: string, { text, type }: TypedText, payload: object = {}): Form {
  return { [field]: text, [storedTypeField(payload, field) ?? textTypeField(field)]: type };
}

/** Lists a payload's custom text fields, as `extra_data.NAME`. These are the keys that also have a text type. */
export function customTextFields(payload: { extra_data?: Record<string, unknown> }): string[] {
  const fields = Object.keys(payload.extra_data ?? {}).flatMap((key) => {
    if (!/(?:^|_)text_type$/.test(key)) return [];
    const [short, long] = [
      CUSTOM_PREFIX + key.replace(/_?text_type$/, ""),
      CUSTOM_PREFIX + key.replace(/_type$/, ""),
    ];
    return short === CUSTOM_PREFIX || valueAt(payload, long) !== undefined ? long : short;
  });
  return [...new Set(fields)].sort();
}

/** Rewrites a query or a form for an old server, which has one text type for a whole resource. */
export function adaptTextOptions<Values extends Form>(values: Values, capabilities?: Capabilities): Values {
  if (!capabilities || capabilities.text?.per_field_text_types) return values;
  const adapted: Form = {};
  for (const [name, value] of Object.entries(values)) {
    if (/^include[-_]text[-_]types$/.test(name)) {
      if (String(value) !== "raw" || !capabilities.text?.can_include_raw_values) {
        throw new ClientError(`This server cannot include the text types "${String(value)}".`);
      }
      adapted[name.includes("-") ? "include-raw-text-fields" : "include_raw_text_fields"] = "true";
    } else if (name.endsWith("_text_type") && name !== "force_text_type") {
      if ((adapted.text_type ?? value) !== value) {
        throw new ClientError("This server keeps one text type for all the fields of a resource.");
      }
      adapted.text_type = value;
    } else {
      adapted[name] = value;
    }
  }
  return adapted as Values;
}
