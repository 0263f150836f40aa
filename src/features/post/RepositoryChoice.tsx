import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useEffect } from "react";
import { Notice } from "../../components/Notice.tsx";
import { repositoryNamesQuery } from "../../queries/post/sources.ts";
import { describeProblem } from "../../queries/problem.ts";
import { useChoices } from "./choices.ts";
import { Choice } from "./Labelled.tsx";

export function RepositoryChoice({ name, problem }: { name?: string; problem: Error | null }): ReactNode {
  const [, choose] = useChoices();
  const { data: names = [], error } = useQuery(repositoryNamesQuery());
  const only = names.length === 1 && !name && !problem ? names[0] : undefined;
  useEffect(() => {
    if (only) choose({ repository: only });
  });
  return (
    <>
      {(problem ?? error) && <Notice tone="warn">{describeProblem(problem ?? error)}</Notice>}
      <Choice
        label="Repository"
        value={name ?? ""}
        options={[["", "Choose a repository"], ...names.map((each): [string, string] => [each, each])]}
        onChange={(repository) =>
          choose({
            repository: repository || undefined,
            request: undefined,
            update: undefined,
            start: undefined,
          })
        }
      />
    </>
  );
}
