import { useInfiniteQuery } from "@tanstack/react-query";
import { Link } from "@tanstack/react-router";
import { Check, MessageSquare } from "lucide-react";
import type { ReactNode } from "react";
import { readText } from "../../api/index.ts";
import { Badge } from "../../components/Badge.tsx";
import { EmptyState, Loading } from "../../components/EmptyState.tsx";
import { Time } from "../../components/Time.tsx";
import { UserText } from "../../components/UserText.tsx";
import { reviewsByQuery } from "../../queries/people/people.ts";
import { requestLink } from "../../widgets/links.ts";
import { LoadFailure } from "../../widgets/problem/LoadFailure.tsx";
import { firstWords } from "../../widgets/text/firstWords.ts";
import { More } from "./More.tsx";
import styles from "./People.module.css";

export function UserReviews({ username }: { username: string }): ReactNode {
  const list = useInfiniteQuery(reviewsByQuery(username));
  if (!list.data)
    return list.error ? (
      <LoadFailure error={list.error} what="these reviews" retry={list.refetch} />
    ) : (
      <Loading />
    );
  // The server repeats a review for each of its request's reviewers and groups.
  const reviews = new Map(
    list.data.pages.flatMap((page) => page.reviews).map((each) => [each.review.id, each]),
  );
  if (reviews.size === 0 && !list.hasNextPage)
    return <EmptyState icon={<MessageSquare />} title="No published review" />;
  return (
    <>
      <ul aria-label="Reviews" className={styles.list}>
        {[...reviews.values()].map(({ review, requestId, request }) => (
          <li key={review.id}>
            <div className={styles.name}>
              <Link {...requestLink(requestId)} hash={`review${review.id}`}>
                <span data-card={`request ${requestId}`}>#{requestId}</span>{" "}
                <UserText>{request?.summary}</UserText>
              </Link>
              <p>
                <UserText>{firstWords(readText(review, "body_top"))}</UserText>
              </p>
            </div>
            {review.ship_it && (
              <Badge tone="good" icon={<Check />}>
                Ship It
              </Badge>
            )}
            <Time value={review.timestamp} />
          </li>
        ))}
      </ul>
      <More list={list}>There are older reviews.</More>
    </>
  );
}
