import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { customTextFields, readIncludedText } from "../../api/index.ts";
import { exploreQuery } from "../../queries/explore.ts";
import styles from "./Explorer.module.css";

const TEXT_TYPES = ["raw", "plain", "markdown", "html"] as const;

/** Finds the resource in a response that has rich text fields, if there is one. */
export function resourceWithRichText(answer: unknown): object | undefined {
  return Object.values(answer ?? {}).find(
    (part): part is object =>
      typeof part === "object" && Object.keys(part ?? {}).some((key) => key.endsWith("text_type")),
  );
}

/**
 * Shows each rich text field in every text type that the server can convert it to. HTML is shown as source.
 */
export function TextTypes({ call }: { call: string }): ReactNode {
  const callWithTextTypes = `${call}${call.includes("?") ? "&" : "?"}include-text-types=${TEXT_TYPES.join()}`;
  const resource = resourceWithRichText(useQuery(exploreQuery(callWithTextTypes)).data);
  if (!resource) return null;
  const raw: object = Reflect.get(resource, "raw_text_fields") ?? {};
  const fields = [
    ...Object.keys(raw).filter((key) => !/text_type$|^extra_data$/.test(key)),
    ...customTextFields(raw),
  ];
  return fields.map((field) => {
    const stored = readIncludedText(resource, field, "raw");
    return (
      stored?.text && (
        <section key={field} aria-label={`Text types of ${field}`} className={styles.types}>
          <h2>{field}</h2>
          {TEXT_TYPES.map((textType) => (
            <figure key={textType}>
              <figcaption>{textType === "raw" ? `raw (${stored.type})` : textType}</figcaption>
              <pre>{readIncludedText(resource, field, textType)?.text}</pre>
            </figure>
          ))}
        </section>
      )
    );
  });
}
