import { useQuery } from "@tanstack/react-query";
import { Link } from "@tanstack/react-router";
import { ListFilter, SearchX } from "lucide-react";
import type { ReactNode } from "react";
import { buttonClass } from "../../components/Button.tsx";
import { EmptyState } from "../../components/EmptyState.tsx";
import { displayName } from "../../domain/person.ts";
import { isolate } from "../../domain/text/direction.ts";
import { personQuery } from "../../queries/people/people.ts";
import { userLink } from "../../widgets/links.ts";
import { PersonFacts } from "../../widgets/people/facts.tsx";
import { PersonAvatar, useKnownPerson } from "../../widgets/people/PersonAvatar.tsx";
import { PageFrame } from "./PageFrame.tsx";
import { RequestTabs } from "./RequestTabs.tsx";

/** A user's heading and tabs, above `children`. */
export function UserPage({ username, children }: { username: string; children: ReactNode }): ReactNode {
  const person = useKnownPerson(username);
  if (useQuery(personQuery(username)).data === null) {
    const everyone = (
      <Link to="/users/" className={buttonClass()}>
        See all people
      </Link>
    );
    return (
      <EmptyState
        icon={<SearchX />}
        title={`The server has no user "${isolate(username)}"`}
        actions={everyone}
      />
    );
  }
  return (
    <PageFrame
      title={displayName(person)}
      icon={<PersonAvatar username={username} size={44} />}
      facts={<PersonFacts person={person} />}
      actions={
        <Link to="/dashboard/" search={{ view: "all", author: username }} className={buttonClass()}>
          <ListFilter /> Filter and sort
        </Link>
      }
      tabs={
        <>
          <RequestTabs page={userLink(username)} />
          <Link {...userLink(username, "reviews")}>Reviews</Link>
        </>
      }
    >
      {children}
    </PageFrame>
  );
}
