import { Send, Undo2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Button } from "../../components/Button.tsx";
import { Notice } from "../../components/Notice.tsx";
import { toast } from "../../components/Toasts.tsx";
import { useStore } from "../../components/useStore.ts";
import { readStackRecord } from "../../domain/stack/record.ts";
import { isolate } from "../../domain/text/direction.ts";
import { plural } from "../../domain/text/plural.ts";
import { type Edits, postEdits, setEdits } from "../../queries/post/edits.ts";
import { usePosting } from "../../queries/post/usePosting.ts";
import { server } from "../../queries/server.ts";
import { me } from "../../queries/session.ts";
import { explainError } from "../../workflows/explainError.ts";
import { historyFor, loadTarget, type Post } from "../../workflows/post/post.ts";
import { useChoices } from "./choices.ts";
import { FieldEditors } from "./FieldEditors.tsx";
import { editWords, fieldsToSend, guessedValues, valuesOf } from "./formValues.ts";
import { Choice } from "./Labelled.tsx";
import styles from "./Post.module.css";
import { PostFooter } from "./PostFooter.tsx";
import type { Outcome } from "./PostOutcome.tsx";
import { SameCommand } from "./SameCommand.tsx";
import type { Destination, Source } from "./source.ts";
import { useTarget } from "./useTarget.ts";

interface PostFormProps {
  source: Source;
  destination: Destination;
  excluded: ReadonlySet<string>;
  isChanging: boolean;
  onPosted: (outcome: Outcome) => void;
}

function reset(key: string, edits: Edits): void {
  setEdits(key, undefined);
  toast("The fields are reset.", { action: { label: "Undo", run: () => setEdits(key, edits) } });
}

export function PostForm({ source, destination, excluded, isChanging, onPosted }: PostFormProps): ReactNode {
  const { repository, defaults } = destination;
  const [, choose] = useChoices();
  const { requests, id, target, isSettled, error } = useTarget(source, repository.id);
  const [squash, setSquash] = useState(defaults.squash);
  const posting = usePosting();

  const editsKey = `${repository.id} ${source.name}`;
  const edits = useStore(postEdits)[editsKey] ?? {};
  const values = { ...(target ? valuesOf(target) : guessedValues(source.message, defaults)), ...edits };
  const offersSquash = source.canKeepHistory && id === undefined;

  const changeWords = source.words(excluded);
  const squashWords = offersSquash && squash !== defaults.squash ? [squash ? "-S" : "-H"] : [];
  const words = changeWords && [
    ...(id ? ["-r", String(id)] : squashWords),
    ...changeWords,
    ...editWords(edits),
  ];

  const isReady = isSettled && !isChanging && !posting.progress;
  function submit(publish: boolean): void {
    if (!isReady) return;
    const prepare = async (): Promise<Post> => {
      // Load the request again. A draft may have been started elsewhere, and a failed post must not discard
      // it.
      const current = id === undefined ? undefined : await loadTarget(server, id);
      return {
        ...source.origin,
        repository,
        username: me() ?? "",
        target: current,
        change: await source.read(excluded, historyFor(server, current, squash ? "none" : "preferred")),
        fields: fieldsToSend(values, edits, current),
        publish: publish ? "notify" : undefined,
      };
    };
    posting.start(prepare, (posted) => {
      setEdits(editsKey, undefined);
      const done = words && (publish ? ["-p", ...words] : words);
      onPosted({ ...posted, isPublished: publish, isUpdate: id !== undefined, words: done });
    });
  }

  return (
    <>
      <fieldset className={styles.section} disabled={posting.progress !== undefined}>
        {source.warnings.map((warning) => (
          <Notice key={warning} tone="warn">
            {warning}
          </Notice>
        ))}
        <Choice
          label="Review request"
          value={String(id ?? "new")}
          options={[
            ["new", "Create a new one"],
            ...requests.map((each): [string, string] => [
              String(each.id),
              `Update #${each.id}: ${isolate(each.summary)}`,
            ]),
          ]}
          onChange={(request) => choose({ request })}
        />
        {error && <Notice tone="bad">{explainError(error)}</Notice>}
        {source.canKeepHistory && readStackRecord(target?.extra_data) && (
          <Notice
            tone="warn"
            actions={
              <Button onClick={() => choose({ source: "stack", request: undefined, update: undefined })}>
                Post the stack
              </Button>
            }
          >
            #{id} is one commit of a stack. Posting here replaces its diff with all of this change.
          </Notice>
        )}
        {offersSquash && (
          <label className={styles.tick}>
            <input type="checkbox" checked={squash} onChange={(event) => setSquash(event.target.checked)} />
            Squash the commits into one diff
          </label>
        )}
        {isSettled && (
          <FieldEditors
            values={values}
            isPublished={target?.public === true}
            onEdit={(edit) => setEdits(editsKey, { ...edits, ...edit })}
            onSave={() => submit(false)}
          />
        )}
        {isSettled && words && <SameCommand words={words} />}
      </fieldset>
      <PostFooter posting={posting}>
        <span className={styles.hint}>
          {excluded.size > 0 && `${plural(excluded.size, "file")} left out`}
        </span>
        {Object.keys(edits).length > 0 && (
          <Button
            variant="quiet"
            icon={<Undo2 />}
            label="Reset the fields"
            onClick={() => reset(editsKey, edits)}
          />
        )}
        <Button disabled={!isReady} onClick={() => submit(false)}>
          Save draft
        </Button>
        <Button variant="primary" icon={<Send />} disabled={!isReady} onClick={() => submit(true)}>
          {id === undefined ? "Publish" : "Publish update"}
        </Button>
      </PostFooter>
    </>
  );
}
