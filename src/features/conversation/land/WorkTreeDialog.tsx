import { GitMerge, ShieldAlert } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { Button } from "../../../components/Button.tsx";
import { Dialog } from "../../../components/Dialog.tsx";
import { Loading } from "../../../components/EmptyState.tsx";
import { Notice } from "../../../components/Notice.tsx";
import { shortcutHint } from "../../../components/shortcuts/table.ts";
import { runShortcut } from "../../../components/shortcuts/useShortcuts.ts";
import type { LandWorkTree } from "../../../queries/land/landing.ts";
import { isMine } from "../../../queries/request.ts";
import { Problem, Warnings } from "../../../widgets/problem/Problem.tsx";
import { listFiles } from "../../../workflows/land/errors.ts";
import { stepLabels } from "../../../workflows/land/run.ts";
import type { LandDialogProps } from "./dialogProps.ts";
import { initialOptions } from "./initialOptions.ts";
import styles from "./Land.module.css";
import { OptionFields } from "./OptionFields.tsx";
import { Progress } from "./Progress.tsx";
import { StackList } from "./StackList.tsx";
import { Steps } from "./Steps.tsx";
import { type Landing, useLanding } from "./useLanding.ts";
import { usePlan } from "./usePlan.ts";

/** The Land dialog for a page that is connected to a work tree. It previews the landing, and then runs it. */
export function WorkTreeDialog({
  request,
  workTree,
  onClose,
}: LandDialogProps & { workTree: LandWorkTree }): ReactNode {
  const [options, setOptions] = useState(() => initialOptions(request, isMine(request), workTree));
  const { shown, isChecking, isReady, problem, unreviewed, checkAgain } = usePlan(workTree, options);
  const landing = useLanding();
  const title = `Land #${request.id}`;
  const start = isReady && shown && !landing.attempt ? () => landing.start(shown) : undefined;
  useEffect(() => {
    const onKeyDown = (event: KeyboardEvent): void => void runShortcut(event, { "editor.save": start });
    addEventListener("keydown", onKeyDown);
    return () => removeEventListener("keydown", onKeyDown);
  });

  if (landing.attempt) {
    const backToPlan = (): void => {
      landing.dismiss();
      checkAgain();
    };
    return (
      <Dialog
        title={title}
        wide
        footer={<RunActions {...{ landing, backToPlan, onClose }} />}
        onClose={onClose}
      >
        <Progress plan={landing.attempt.plan} landing={landing} />
      </Dialog>
    );
  }

  const footer = (
    <>
      <span className={styles.where} title={workTree.info.root}>
        {isChecking ? "Checking…" : workTree.info.root}
      </span>
      <Button onClick={onClose}>Cancel</Button>
      <Button
        variant="primary"
        icon={<GitMerge />}
        disabled={!start}
        title={shortcutHint("editor.save", "Land")}
        onClick={start}
      >
        {options.push ? "Land and push" : "Land"}
      </Button>
    </>
  );
  return (
    <Dialog title={title} wide footer={footer} onClose={onClose}>
      <OptionFields request={request} workTree={workTree} options={options} onChange={setOptions} />
      {problem && <Problem text={problem} onRetry={checkAgain} />}
      {unreviewed.length > 0 && (
        <Notice tone="bad" icon={<ShieldAlert />}>
          <p
            className={styles.lines}
          >{`These files differ from the reviewed diff:\n${listFiles(unreviewed)}`}</p>
          <label className={styles.consent}>
            <input
              type="checkbox"
              checked={options.allowUnreviewed}
              onChange={({ target }) => setOptions({ ...options, allowUnreviewed: target.checked })}
            />
            Land them unreviewed
          </label>
        </Notice>
      )}
      {shown ? (
        <>
          <Warnings texts={[...shown.plan.warnings, ...(shown.result?.warnings ?? [])]} />
          <StackList plan={shown.plan} result={shown.result} />
          <Steps labels={stepLabels(shown.plan)} />
        </>
      ) : (
        !problem && <Loading>Checking that it will land cleanly…</Loading>
      )}
    </Dialog>
  );
}

interface RunActionsProps {
  landing: Landing;
  backToPlan: () => void;
  onClose: () => void;
}

/** The same button element serves every stage, so that it keeps the focus. */
function RunActions({ landing, backToPlan, onClose }: RunActionsProps): ReactNode {
  const { attempt, outcome, problem, start } = landing;
  const [label, action] = problem
    ? ["Back to the plan", backToPlan]
    : outcome?.unfinished && attempt
      ? ["Finish", () => start(attempt)]
      : [outcome ? "Done" : "Hide", onClose];
  return (
    <Button variant={outcome || problem ? "primary" : "default"} autoFocus onClick={action}>
      {label}
    </Button>
  );
}
