import type { UseQueryResult } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Button } from "../../../components/Button.tsx";
import { describeProblem } from "../../../queries/problem.ts";
import styles from "./Changes.module.css";

/** Stands in for a list that is loading or has failed to load. */
export function ListStatus({ query: { error, refetch } }: { query: UseQueryResult }): ReactNode {
  return (
    <p className={styles.status}>
      {error ? describeProblem(error) : "Loading…"}
      {error && (
        <Button small onClick={() => refetch()}>
          Load again
        </Button>
      )}
    </p>
  );
}
