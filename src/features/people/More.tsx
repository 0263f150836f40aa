import type { UseInfiniteQueryResult } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Button } from "../../components/Button.tsx";
import { describeProblem } from "../../queries/problem.ts";
import styles from "./People.module.css";

/** Offers a list's next page, if it has one. `children` says how far the list has got. */
export function More({ list, children }: { list: UseInfiniteQueryResult; children?: ReactNode }): ReactNode {
  if (!list.hasNextPage) return null;
  return (
    <p className={styles.note}>
      {list.error ? describeProblem(list.error) : children}
      <Button small disabled={list.isFetching} onClick={() => list.fetchNextPage()}>
        {list.isFetching ? "Reading…" : "Read more"}
      </Button>
    </p>
  );
}
