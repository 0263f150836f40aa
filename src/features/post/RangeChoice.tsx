import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { LineEditor } from "../../components/editor/LineEditor.tsx";
import { isolate } from "../../domain/text/direction.ts";
import type { BridgedInfo } from "../../queries/bridge.ts";
import { branchCommitsQuery, branchesQuery } from "../../queries/post/sources.ts";
import type { RangeQuery } from "../../workflows/workTree.ts";
import { useChoices } from "./choices.ts";
import { Choice, Labelled } from "./Labelled.tsx";
import styles from "./Post.module.css";

/** Lets the user choose the branch, its base, and the first and last commit to post. */
export function RangeChoice({ tree, query }: { tree: BridgedInfo; query: RangeQuery }): ReactNode {
  const [, choose] = useChoices();
  const branches = useQuery(branchesQuery(tree)).data ?? [];
  const { baseName, commits = [] } =
    useQuery(branchCommitsQuery(tree, { ...query, revisions: [] })).data ?? {};
  if (!tree.methods.includes("branches")) return <TypedRevisions />;

  const current = tree.bookmark ?? tree.branch ?? "";
  const names = (list: { name: string }[]): [string, string][] => list.map(({ name }) => [name, name]);
  const [start, end] = query.revisions;
  const first = Math.max(
    0,
    commits.findIndex(({ parents }) => parents[0] === start),
  );
  const chosenLast = commits.findIndex(({ id }) => id === end);
  const last = chosenLast < 0 ? commits.length - 1 : chosenLast;
  const chooseCommits = (from: number, to: number): void => {
    const isWhole = from === 0 && to === commits.length - 1;
    choose({ revisions: isWhole ? undefined : `${commits[from]?.parents[0]} ${commits[to]?.id}` });
  };
  const options = commits.map(({ id, message }, index): [string, string] => [
    String(index),
    `${isolate(message.split("\n", 1)[0] ?? "")} (${id.slice(0, 7)})`,
  ]);

  return (
    <div className={styles.twoColumns}>
      <Choice
        label="Branch"
        value={query.branch ?? current}
        options={names(branches.filter(({ remote }) => !remote))}
        onChange={(name) =>
          choose({ branch: name === current ? undefined : name, revisions: undefined, request: undefined })
        }
      />
      <Choice
        label="Base"
        value={query.parent ?? baseName ?? ""}
        options={names(branches)}
        onChange={(base) => choose({ base, revisions: undefined })}
      />
      {commits.length > 1 && (
        <>
          <Choice
            label="First commit"
            value={String(first)}
            options={options}
            onChange={(at) => chooseCommits(+at, Math.max(+at, last))}
          />
          <Choice
            label="Last commit"
            value={String(last)}
            options={options}
            onChange={(at) => chooseCommits(Math.min(first, +at), +at)}
          />
        </>
      )}
    </div>
  );
}

/** A text field for revisions, for version control systems that have no local branches. */
function TypedRevisions(): ReactNode {
  const [{ revisions = "" }, choose] = useChoices();
  const [text, setText] = useState(revisions);
  const applyText = (): void => choose({ revisions: text.trim() || undefined });
  return (
    <Labelled label="Revisions">
      <LineEditor label="Revisions" value={text} onChange={setText} onSave={applyText} />
      <p className={styles.hint}>
        Type them as on the command line, then press Enter. Leave it empty for your own changes.
      </p>
    </Labelled>
  );
}
