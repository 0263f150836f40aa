import { useQuery } from "@tanstack/react-query";
import { Link } from "@tanstack/react-router";
import type { ReactNode } from "react";
import type { Query } from "../../api/index.ts";
import { UserText } from "../../components/UserText.tsx";
import { displayName } from "../../domain/person.ts";
import { plural } from "../../domain/text/plural.ts";
import { groupQuery } from "../../queries/people/groups.ts";
import { openCountQuery, personQuery } from "../../queries/people/people.ts";
import { describeProblem } from "../../queries/problem.ts";
import { groupLink, userLink } from "../../widgets/links.ts";
import { GroupFacts, GroupIcon, PersonFacts } from "../../widgets/people/facts.tsx";
import { PersonAvatar, useKnownPerson } from "../../widgets/people/PersonAvatar.tsx";
import styles from "./Cards.module.css";

function OpenCount({ filter }: { filter: Query }): ReactNode {
  const count = useQuery(openCountQuery(filter)).data;
  return <p className={styles.count}>{count !== undefined && plural(count, "open request")}</p>;
}

export function PersonCard({ username }: { username: string }): ReactNode {
  const person = useKnownPerson(username);
  const { data } = useQuery(personQuery(username));
  if (data === null)
    return (
      <p>
        The server has no user "<UserText>{username}</UserText>".
      </p>
    );
  return (
    <div className={styles.profile}>
      <PersonAvatar username={username} size={40} />
      <div>
        <Link {...userLink(username)} className={styles.title}>
          <UserText>{displayName(person)}</UserText>
        </Link>
        <PersonFacts person={person} />
        <OpenCount filter={{ "from-user": username }} />
      </div>
    </div>
  );
}

export function GroupCard({ name }: { name: string }): ReactNode {
  const { data: group, error } = useQuery(groupQuery(name));
  return (
    <div className={styles.profile}>
      <GroupIcon size={40} />
      <div>
        <Link {...groupLink(name)} className={styles.title}>
          <UserText>{group?.display_name || name}</UserText>
        </Link>
        {group && <GroupFacts group={group} />}
        {error ? <p>{describeProblem(error)}</p> : <OpenCount filter={{ "to-groups": name }} />}
      </div>
    </div>
  );
}
