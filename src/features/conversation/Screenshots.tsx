import type { ReactNode } from "react";
import type { Screenshot } from "../../api/index.ts";
import { UserText } from "../../components/UserText.tsx";
import { pictureAddress } from "../../queries/server.ts";
import { Section } from "../../widgets/request/fields.tsx";
import styles from "./Attachments.module.css";

/** The pictures of a request from before Review Board had file attachments. They can only be looked at. */
export function Screenshots({ screenshots = [] }: { screenshots?: Screenshot[] }): ReactNode {
  if (screenshots.length === 0) return null;
  return (
    <Section title="Screenshots">
      <ul className={styles.list}>
        {screenshots.map(({ id, caption, filename, absolute_url }) => (
          <li key={id} className={styles.attachment}>
            <div className={styles.preview}>
              <img src={pictureAddress(absolute_url)} alt={caption || filename} loading="lazy" />
              <a href={pictureAddress(absolute_url) ?? absolute_url} target="_blank" rel="noreferrer">
                <span className="visually-hidden">Open {filename}</span>
              </a>
            </div>
            <div className={styles.caption}>
              <span>
                <UserText>{caption || filename}</UserText>
              </span>
            </div>
          </li>
        ))}
      </ul>
    </Section>
  );
}
