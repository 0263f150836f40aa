import { useQuery } from "@tanstack/react-query";
import { Link, useNavigate } from "@tanstack/react-router";
import { ExternalLink, Search } from "lucide-react";
import type { ReactNode } from "react";
import { buttonClass } from "../../components/Button.tsx";
import { EmptyState } from "../../components/EmptyState.tsx";
import { Notice } from "../../components/Notice.tsx";
import { UserText } from "../../components/UserText.tsx";
import { displayName } from "../../domain/person.ts";
import { searchQuery } from "../../queries/inbox/search.ts";
import { describeProblem } from "../../queries/problem.ts";
import { siteUrl } from "../../queries/server.ts";
import { MAX_HITS, type SearchResults } from "../../sync/inbox/lookups.ts";
import { groupLink, userLink } from "../../widgets/links.ts";
import { GroupIcon } from "../../widgets/people/facts.tsx";
import { PersonAvatar } from "../../widgets/people/PersonAvatar.tsx";
import { PageFrame, SearchBox } from "./PageFrame.tsx";
import styles from "./People.module.css";

function PeopleAndGroups({ users, groups }: SearchResults): ReactNode {
  if (users.length + groups.length === 0) return null;
  return (
    <section aria-label="People and groups" className={styles.found}>
      {users
        .toSorted((a, b) => displayName(a).localeCompare(displayName(b)))
        .map((person) => (
          <Link key={person.username} {...userLink(person.username)} data-card={`user ${person.username}`}>
            <PersonAvatar username={person.username} />
            <UserText>{displayName(person)}</UserText>
          </Link>
        ))}
      {groups.map(({ name, display_name }) => (
        <Link key={`group ${name}`} {...groupLink(name)} data-card={`group ${name}`}>
          <GroupIcon size={20} />
          <UserText>{display_name || name}</UserText>
        </Link>
      ))}
    </section>
  );
}

/** Shows the people and groups that match. `children` are the requests that do. */
export function SearchPage({ text, children }: { text: string; children: ReactNode }): ReactNode {
  const navigate = useNavigate();
  const { data: found, error } = useQuery(searchQuery(text));
  const isCutShort =
    found && [found.review_requests, found.users, found.groups].some((hits) => hits.length >= MAX_HITS);
  const actions = (
    <>
      <form
        className={styles.searchForm}
        onSubmit={(event) => {
          event.preventDefault();
          const typed = String(new FormData(event.currentTarget).get("q")).trim();
          void navigate({ to: "/search/", search: { q: typed || undefined } });
        }}
      >
        <SearchBox key={text} label="Requests, people and groups" initial={text} />
      </form>
      <a
        href={`${siteUrl}search/?${new URLSearchParams({ q: text })}`}
        target="_blank"
        rel="noopener"
        title="Searches descriptions and file names, if the server has a search index"
        className={buttonClass()}
      >
        <ExternalLink /> Full text
      </a>
    </>
  );
  return (
    <PageFrame title="Search" actions={actions}>
      {error && (
        <Notice banner tone="warn">
          The server's own search failed. {describeProblem(error)}
        </Notice>
      )}
      {isCutShort && (
        <Notice banner>
          The server's own search stops at {MAX_HITS} results. Add a word to see the rest.
        </Notice>
      )}
      {found && <PeopleAndGroups {...found} />}
      {text ? children : <EmptyState icon={<Search />} title="Type a name, a number or some words" />}
    </PageFrame>
  );
}
