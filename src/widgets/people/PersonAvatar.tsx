import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Avatar } from "../../components/Avatar.tsx";
import { displayName, type Person } from "../../domain/person.ts";
import { knownPeople } from "../../queries/people/known.ts";
import { pictureAddress } from "../../queries/server.ts";

/** What is known of a user so far. It makes no call. */
export function useKnownPerson(username: string): Person {
  return useQuery(knownPeople.valueQuery(username)).data ?? { username };
}

interface PersonAvatarProps {
  username: string;
  size?: number;
  /** For an avatar with no name beside it. */
  hasCard?: boolean;
}

/** Shows only a picture that is on the server itself. Any other host, such as Gravatar, would learn who reads what. */
export function PersonAvatar({ username, size, hasCard }: PersonAvatarProps): ReactNode {
  const person = useKnownPerson(username);
  const picture = person.avatar_url ? pictureAddress(person.avatar_url) : undefined;
  return (
    <Avatar
      name={displayName(person)}
      picture={picture}
      size={size}
      card={hasCard ? `user ${username}` : undefined}
    />
  );
}
