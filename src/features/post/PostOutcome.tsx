// What the Post page shows after a successful post: a link to the request, and any warnings.

import { Link } from "@tanstack/react-router";
import { CircleCheck } from "lucide-react";
import type { ReactNode } from "react";
import { Button, buttonClass } from "../../components/Button.tsx";
import { Notice } from "../../components/Notice.tsx";
import { requestLink } from "../../widgets/links.ts";
import type { Posted } from "../../workflows/post/run.ts";
import styles from "./Post.module.css";
import { SameCommand } from "./SameCommand.tsx";

export interface Outcome extends Posted {
  isPublished: boolean;
  isUpdate: boolean;
  /** The arguments of a `slipway post` command that would do the same, if there is one. */
  words?: string[];
}

export function focus(link: HTMLElement | null): void {
  link?.focus();
}

export function PostOutcome({ outcome, onBack }: { outcome: Outcome; onBack: () => void }): ReactNode {
  const { id, isPublished, isUpdate, warnings, words } = outcome;
  return (
    <div className={styles.outcome}>
      <CircleCheck />
      <h1>
        {isUpdate ? `The update to #${id}` : `Review request #${id}`} is{" "}
        {isPublished ? "published" : "saved as a draft"}
      </h1>
      {!isPublished && <p className={styles.hint}>Reviewers will not see it until you publish it.</p>}
      <div className={styles.links}>
        <Link ref={focus} {...requestLink(id)} className={buttonClass("primary")}>
          Open #{id}
        </Link>
        <Button onClick={onBack}>Post again</Button>
      </div>
      {warnings.map((warning) => (
        <Notice key={warning} tone="warn">
          {warning}
        </Notice>
      ))}
      {words && <SameCommand words={words} />}
    </div>
  );
}
