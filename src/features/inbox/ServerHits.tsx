import { Link } from "@tanstack/react-router";
import type { ReactNode } from "react";
import { UserText } from "../../components/UserText.tsx";
import { useServerSearch } from "../../queries/inbox/useServerSearch.ts";
import { requestLink } from "../../widgets/links.ts";
import styles from "./Dashboard.module.css";
import type { Line } from "./lines.ts";

/** Lists the results of the server's own search that are not already in the view. */
export function ServerHits({ query, lines }: { query: string; lines: Line[] }): ReactNode {
  const hits = useServerSearch(query).data?.review_requests.filter(
    ({ id }) => !lines.some(({ entry }) => entry?.row.id === id),
  );
  if (!hits?.length) return null;
  return (
    <section aria-label="Elsewhere on the server" className={styles.hits}>
      <h2>Elsewhere on the server</h2>
      {hits.map(({ id, summary }) => (
        <Link key={id} {...requestLink(id)}>
          <span>#{id}</span> <UserText>{summary}</UserText>
        </Link>
      ))}
    </section>
  );
}
