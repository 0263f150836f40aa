import { queryOptions, useQuery } from "@tanstack/react-query";
import { Link } from "@tanstack/react-router";
import { Fragment, type ReactNode } from "react";
import { readText } from "../../api/index.ts";
import { Time } from "../../components/Time.tsx";
import { UserText } from "../../components/UserText.tsx";
import { CLOSED_LABELS, toRow } from "../../domain/requests/row.ts";
import { isolate } from "../../domain/text/direction.ts";
import { plural } from "../../domain/text/plural.ts";
import { describeProblem } from "../../queries/problem.ts";
import { requestKey, requestQuery } from "../../queries/request.ts";
import { server } from "../../queries/server.ts";
import { requestLink } from "../../widgets/links.ts";
import { PersonLink } from "../../widgets/people/PersonLink.tsx";
import { firstWords } from "../../widgets/text/firstWords.ts";
import styles from "./Cards.module.css";

const reviewCountQuery = (id: number) =>
  queryOptions({
    queryKey: [...requestKey(id), "review count"],
    queryFn: () => server.at("reviews", { review_request_id: id }).count(),
  });

export function RequestCard({ id }: { id: number }): ReactNode {
  const { data: request, error } = useQuery(requestQuery(id));
  const reviewCount = useQuery(reviewCountQuery(id)).data;
  if (!request) return <p>{error ? `#${id} cannot be shown. ${describeProblem(error)}` : "Loading…"}</p>;
  const row = toRow(request);
  const diff = request.diffs.find(({ revision }) => revision === row.revision);
  const state = [
    { ...CLOSED_LABELS, pending: row.published ? "Open" : "Draft" }[row.status],
    reviewCount !== undefined && plural(reviewCount, "review"),
    row.shipIts > 0 && plural(row.shipIts, "Ship It"),
    row.openIssues > 0 && plural(row.openIssues, "open issue"),
  ];
  const facts: Record<string, ReactNode> = {
    State: state.filter(Boolean).join(" · "),
    Posted: (
      <>
        <Time value={request.time_added} /> by <PersonLink username={row.author} />
      </>
    ),
    Diff: diff && (
      <>
        Revision {diff.revision}, <Time value={diff.timestamp} />
      </>
    ),
    Reviewers: [...row.people, ...row.groups].map((name) => isolate(name)).join(", "),
    Bugs: row.bugs.map((bug) => isolate(bug)).join(", "),
  };
  return (
    <>
      <Link {...requestLink(id)} className={styles.title}>
        #{id} <UserText>{row.summary}</UserText>
      </Link>
      <p className={styles.description}>
        <UserText>{firstWords(readText(request, "description"))}</UserText>
      </p>
      <dl>
        {Object.entries(facts).map(
          ([name, value]) =>
            value && (
              <Fragment key={name}>
                <dt>{name}</dt>
                <dd>{value}</dd>
              </Fragment>
            ),
        )}
      </dl>
    </>
  );
}
