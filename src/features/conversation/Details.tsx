import { useQuery } from "@tanstack/react-query";
import { Check, Users } from "lucide-react";
import type { ReactNode } from "react";
import { idOf } from "../../api/index.ts";
import { Badge } from "../../components/Badge.tsx";
import { Time } from "../../components/Time.tsx";
import { UserText } from "../../components/UserText.tsx";
import { requestPath } from "../../domain/address.ts";
import { splitList } from "../../domain/review/fields.ts";
import { conversationQuery } from "../../queries/conversation.ts";
import { PersonAvatar } from "../../widgets/people/PersonAvatar.tsx";
import { GroupLink, PersonLink } from "../../widgets/people/PersonLink.tsx";
import { Field, Section } from "../../widgets/request/fields.tsx";
import type { RequestView } from "../../widgets/request/useRequestView.ts";
import { BugLink, TextLink } from "../../widgets/text/TextLink.tsx";
import styles from "./Conversation.module.css";

function renderList(items: string[], draw: (item: string) => ReactNode): ReactNode {
  return (
    <ul className={styles.lines}>
      {items.map((item) => (
        <li key={item}>{draw(item)}</li>
      ))}
    </ul>
  );
}

/** The sidebar's short fields: the owner, reviewers, dependencies, bugs and branch. */
export function Details({ view }: { view: RequestView }): ReactNode {
  const { request, fields } = view;
  const reviews = useQuery(conversationQuery(request.id)).data?.reviews ?? [];
  const listField = (field: string, draw: (item: string) => ReactNode): ReactNode => (
    <Field view={view} field={field}>
      {(text) => renderList(splitList(text), draw)}
    </Field>
  );
  const renderPerson = (name: string): ReactNode => (
    <>
      <PersonAvatar username={name} size={18} />
      <PersonLink username={name} />
      {reviews.some((review) => review.ship_it && review.links.user.title === name) && (
        <Badge tone="good" icon={<Check />}>
          Ship It
        </Badge>
      )}
    </>
  );
  const renderRequestLink = (id: string): ReactNode => (
    <TextLink href={requestPath(id)}>
      #{id}{" "}
      <UserText>
        {[...fields.depends_on, ...request.blocks].find((link) => idOf(link) === id)?.title}
      </UserText>
    </TextLink>
  );
  return (
    <>
      {listField("submitter", renderPerson)}
      {listField("target_people", renderPerson)}
      {listField("target_groups", (name) => (
        <>
          <Users />
          <GroupLink name={name} />
        </>
      ))}
      {listField("depends_on", renderRequestLink)}
      {request.blocks.length > 0 && (
        <Section title="Blocks">{renderList(request.blocks.map(idOf), renderRequestLink)}</Section>
      )}
      {listField("bugs_closed", (bug) => (
        <BugLink bug={bug}>{bug}</BugLink>
      ))}
      <Field view={view} field="branch">
        {(branch) => <code>{branch}</code>}
      </Field>
      {fields.commit_id && (
        <Section title="Commit">
          <code title={fields.commit_id}>{fields.commit_id.slice(0, 12)}</code>
        </Section>
      )}
      <p className={styles.muted}>
        Opened <Time value={request.time_added} />, updated <Time value={request.last_updated} />
      </p>
    </>
  );
}
