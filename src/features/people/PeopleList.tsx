import { useInfiniteQuery } from "@tanstack/react-query";
import { Link } from "@tanstack/react-router";
import { SearchX } from "lucide-react";
import type { ReactNode } from "react";
import { EmptyState, Loading } from "../../components/EmptyState.tsx";
import { UserText } from "../../components/UserText.tsx";
import { displayName } from "../../domain/person.ts";
import { wordSearch } from "../../domain/requests/filter.ts";
import { formatCount } from "../../domain/text/plural.ts";
import { peopleQuery } from "../../queries/people/people.ts";
import { useSettled } from "../../queries/useSettled.ts";
import { userLink } from "../../widgets/links.ts";
import { PersonFacts } from "../../widgets/people/facts.tsx";
import { PersonAvatar } from "../../widgets/people/PersonAvatar.tsx";
import { LoadFailure } from "../../widgets/problem/LoadFailure.tsx";
import { More } from "./More.tsx";
import styles from "./People.module.css";

/** A group's members, or without a group the site's users. Only those who match `words` are shown. */
export function PeopleList({ group, words = "" }: { group?: string; words?: string }): ReactNode {
  const everyone = useInfiniteQuery(peopleQuery({ group }));
  // A list that is loaded whole is searched here. Otherwise the server is asked, which takes one word.
  const [prefix] = useSettled(words).trim().split(/\s+/);
  const list = useInfiniteQuery(
    peopleQuery({ group, prefix: (everyone.hasNextPage && prefix) || undefined }),
  );
  if (!list.data)
    return list.error ? (
      <LoadFailure error={list.error} what="these people" retry={list.refetch} />
    ) : (
      <Loading />
    );

  const loaded = list.data.pages.flatMap((page) => page.people);
  const hasWords = wordSearch(words);
  const people = [...new Map(loaded.map((person) => [person.username, person])).values()]
    .filter(({ username, fullname = "" }) => hasWords(`${username} ${fullname}`))
    .sort((a, b) => displayName(a).localeCompare(displayName(b)));
  return (
    <>
      <More list={list}>
        These are from the first {formatCount(loaded.length)} of {formatCount(list.data.pages[0]?.total ?? 0)}
        .
      </More>
      {people.length === 0 && (
        <EmptyState icon={<SearchX />} title={words ? "Nobody here matches" : "Nobody is in this group"} />
      )}
      <ul aria-label={group ? "Members" : "People"} className={styles.list}>
        {people.map((person) => (
          <li key={person.username}>
            <PersonAvatar username={person.username} size={28} />
            <div className={styles.name}>
              <Link {...userLink(person.username)}>
                <UserText>{displayName(person)}</UserText>
              </Link>
              <PersonFacts person={person} />
            </div>
          </li>
        ))}
      </ul>
    </>
  );
}
