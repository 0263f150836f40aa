import { Send } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "../../../components/Button.tsx";
import { LineEditor } from "../../../components/editor/LineEditor.tsx";
import { Notice } from "../../../components/Notice.tsx";
import { useStore } from "../../../components/useStore.ts";
import { plural } from "../../../domain/text/plural.ts";
import type { BridgedInfo } from "../../../queries/bridge.ts";
import { type Edits, postEdits, setEdits } from "../../../queries/post/edits.ts";
import type { StackPosting } from "../../../queries/post/stack.ts";
import { FIELD_COMPLETERS } from "../../../widgets/text/completers.ts";
import { RichEditor } from "../../../widgets/text/RichEditor.tsx";
import type { PostDefaults } from "../../../workflows/post/defaults.ts";
import { splitList } from "../../../workflows/post/fields.ts";
import { needsPost, planStack, type StackChoices } from "../../../workflows/stack/plan.ts";
import type { Survey } from "../../../workflows/stack/survey.ts";
import type { RangeQuery } from "../../../workflows/workTree.ts";
import { editWords } from "../formValues.ts";
import { Labelled } from "../Labelled.tsx";
import styles from "../Post.module.css";
import { PostFooter } from "../PostFooter.tsx";
import { SameCommand } from "../SameCommand.tsx";
import type { Destination } from "../source.ts";
import { rangeWords } from "../TreePost.tsx";
import { PlanList } from "./PlanList.tsx";

interface StackFormProps {
  tree: BridgedInfo;
  query: RangeQuery;
  destination: Destination;
  survey: Survey;
  posting: StackPosting;
  previewedId?: string;
  onPreview: (commitId: string) => void;
}

function choicesFrom({ people, groups, changeDescription }: Edits, defaults: PostDefaults): StackChoices {
  const list = (text = ""): string[] | undefined => (text.trim() ? splitList(text) : undefined);
  return {
    fields: {
      people: list(people),
      groups: list(groups),
      branch: defaults.branch,
      dependsOn: list(defaults.dependsOn),
      changeDescription: changeDescription?.text ? changeDescription : undefined,
    },
    defaults: { people: list(defaults.targetPeople), groups: list(defaults.targetGroups) },
    textType: defaults.markdown ? "markdown" : "plain",
  };
}

export function StackForm(props: StackFormProps): ReactNode {
  const { tree, query, survey, posting } = props;
  const { repository, defaults } = props.destination;
  const editsKey = `${repository.id} stack ${survey.local.branch}`;
  const edits = useStore(postEdits)[editsKey] ?? {};
  const edit = (change: Edits): void => setEdits(editsKey, { ...edits, ...change });

  const choices = choicesFrom(edits, defaults);
  const plan = planStack(survey, { ...choices, publish: "notify" });
  const toPublish = plan.entries.filter(needsPost);
  const hasDraftsToSave = planStack(survey, choices).entries.some(needsPost);
  function submit(publish?: "notify"): void {
    if (posting.progress) return;
    const job = { tree, repository, shown: survey, choices: { ...choices, publish } };
    posting.start(job, () => setEdits(editsKey, undefined));
  }

  const reviewers = (name: "people" | "groups", label: string): ReactNode => (
    <Labelled label={label}>
      <LineEditor
        label={label}
        value={edits[name] ?? ""}
        completer={FIELD_COMPLETERS[`target_${name}`]}
        onChange={(text) => edit({ [name]: text })}
      />
    </Labelled>
  );
  const usual = [defaults.targetPeople, defaults.targetGroups].filter(Boolean).join(", ");
  return (
    <>
      <fieldset className={styles.section} disabled={posting.progress !== undefined}>
        <PlanList plan={plan} previewedId={props.previewedId} onPreview={props.onPreview} />
        {plan.warnings.map((warning) => (
          <Notice key={warning} tone="warn">
            {warning}
          </Notice>
        ))}
        <div className={styles.twoColumns}>
          {reviewers("people", "People")}
          {reviewers("groups", "Groups")}
        </div>
        <p className={styles.hint}>
          These review every request. If you name nobody, each keeps its reviewers, and a new one gets{" "}
          {usual || "those of its neighbour"}.
        </p>
        {toPublish.some(({ target }) => target?.public) && (
          <Labelled label="What changed">
            <RichEditor
              label="What changed"
              value={edits.changeDescription ?? { text: "", type: choices.textType }}
              onChange={(changeDescription) => edit({ changeDescription })}
              onSave={() => submit()}
            />
          </Labelled>
        )}
        <SameCommand words={["--stack", ...rangeWords(query, survey.local.start), ...editWords(edits)]} />
      </fieldset>
      <PostFooter posting={posting}>
        <span className={styles.hint}>{toPublish.length === 0 && "The stack is up to date."}</span>
        <Button disabled={!hasDraftsToSave} onClick={() => submit()}>
          Save drafts
        </Button>
        <Button
          variant="primary"
          icon={<Send />}
          disabled={toPublish.length === 0}
          onClick={() => submit("notify")}
        >
          Publish {toPublish.length > 0 && plural(toPublish.length, "request")}
        </Button>
      </PostFooter>
    </>
  );
}
