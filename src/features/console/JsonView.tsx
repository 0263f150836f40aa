import { type ReactNode, useState } from "react";
import type { Link } from "../../api/index.ts";
import { callOf } from "../../queries/explore.ts";
import { CallLink } from "./CallLink.tsx";
import styles from "./Explorer.module.css";

function isLink(value: object): value is Link {
  return "href" in value && typeof value.href === "string" && "method" in value;
}

function LinkValue({ link }: { link: Link }): ReactNode {
  const call = callOf(link.href);
  const text = call === undefined ? link.href : `/${call}`;
  return (
    <span>
      {link.method}{" "}
      {link.method === "GET" && call !== undefined ? <CallLink call={call}>{text}</CallLink> : text}
      {link.title && <span className={styles.note}> {link.title}</span>}
    </span>
  );
}

/** A folded branch does not render its contents, which keeps a list of 200 requests fast. */
function Branch({ name, value, startOpen }: { name: string; value: object; startOpen: boolean }): ReactNode {
  const [open, setOpen] = useState(startOpen);
  const { id, summary, username, name: title } = value as Record<string, unknown>;
  const previewParts = Array.isArray(value)
    ? [`${value.length} in a list`]
    : [id, summary ?? username ?? title];
  return (
    <details open={open} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>
        <b>{name}</b>{" "}
        <span className={styles.note}>
          {previewParts.filter((part) => typeof part !== "object").join(" ")}
        </span>
      </summary>
      {open && <JsonView value={value} />}
    </details>
  );
}

// These start folded, because they are long and mostly shown better elsewhere on the page.
const FOLDED = /^(?:uri_templates|capabilities|\w+_text_fields)$/;

/** Shows an API response as a tree, in which links can be followed. */
export function JsonView({ value }: { value: object }): ReactNode {
  return (
    <ul className={styles.tree}>
      {Object.entries(value).map(([name, part]: [string, unknown]) => {
        const object =
          typeof part === "object" && part !== null && Object.keys(part).length > 0 ? part : undefined;
        return (
          <li key={name}>
            {object && !isLink(object) ? (
              <Branch name={name} value={object} startOpen={!Array.isArray(value) && !FOLDED.test(name)} />
            ) : (
              <>
                <b>{name}</b>{" "}
                {object && isLink(object) ? <LinkValue link={object} /> : <span>{JSON.stringify(part)}</span>}
              </>
            )}
          </li>
        );
      })}
    </ul>
  );
}
