// The line of facts under a user's or a group's name, on their page, on their card and in lists.

import { Users } from "lucide-react";
import type { ReactNode } from "react";
import { Badge } from "../../components/Badge.tsx";
import { UserText } from "../../components/UserText.tsx";
import type { Person } from "../../domain/person.ts";
import type { GroupSummary } from "../../sync/people/groups.ts";
import styles from "./Facts.module.css";

function MailLink({ address }: { address?: string }): ReactNode {
  // Escaped, so that an address cannot add a subject or other recipients to the mail.
  return address && <a href={`mailto:${encodeURIComponent(address).replace("%40", "@")}`}>{address}</a>;
}

export function PersonFacts({ person }: { person: Person }): ReactNode {
  return (
    <div className={styles.facts}>
      {person.fullname && <bdi>{person.username}</bdi>}
      <MailLink address={person.email} />
      {person.is_active === false && <Badge>Inactive</Badge>}
    </div>
  );
}

export function GroupFacts({ group }: { group: GroupSummary }): ReactNode {
  return (
    <div className={styles.facts}>
      {group.display_name !== group.name && (
        <span>
          <UserText>{group.name}</UserText>
        </span>
      )}
      <MailLink address={group.mailing_list} />
      {group.invite_only && <Badge>Invite only</Badge>}
    </div>
  );
}

export function GroupIcon({ size }: { size: number }): ReactNode {
  return (
    <span className={styles.groupIcon} style={{ width: size, height: size }}>
      <Users />
    </span>
  );
}
