import { Link } from "@tanstack/react-router";
import { type ReactNode, useEffect } from "react";
import { UserText } from "../../components/UserText.tsx";
import { displayName } from "../../domain/person.ts";
import { lookUpPerson } from "../../queries/people/lookUp.ts";
import { groupLink, userLink } from "../links.ts";
import { useKnownPerson } from "./PersonAvatar.tsx";
import styles from "./PersonLink.module.css";

interface PersonLinkProps {
  username: string;
  /** Leaves the link out of the tab order, where a name repeats down the page. */
  isByline?: boolean;
}

/** A user's full name, once it is known, as a link to their page. */
export function PersonLink({ username, isByline }: PersonLinkProps): ReactNode {
  const person = useKnownPerson(username);
  useEffect(() => lookUpPerson(username), [username]);
  if (!username) return null;
  return (
    <Link
      {...userLink(username)}
      className={styles.link}
      data-card={`user ${username}`}
      tabIndex={isByline ? -1 : undefined}
    >
      <UserText>{displayName(person)}</UserText>
    </Link>
  );
}

export function GroupLink({ name }: { name: string }): ReactNode {
  return (
    <Link {...groupLink(name)} className={styles.link} data-card={`group ${name}`}>
      <UserText>{name}</UserText>
    </Link>
  );
}
