import { useQuery } from "@tanstack/react-query";
import { FilePen, GitBranch } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Button } from "../../../components/Button.tsx";
import { lazyPanel } from "../../../components/lazyPanel.tsx";
import { isUnsettled } from "../../../domain/review/issues.ts";
import type { DiffThread, Thread } from "../../../domain/review/threads.ts";
import { workTreeQuery } from "../../../queries/bridge.ts";
import { conversationQuery } from "../../../queries/conversation.ts";
import { isMine, type RequestDetail } from "../../../queries/request.ts";
import { useThreads } from "../../../queries/threads.ts";
import { canCommit } from "../../../workflows/patch/patcher.ts";
import type { WorkTreeProps } from "./props.ts";
import styles from "./WorkTree.module.css";

const CheckOutDialog = lazyPanel(
  "the Check out dialog",
  async () => (await import("./CheckOutDialog.tsx")).CheckOutDialog,
);
const SuggestionsDialog = lazyPanel(
  "the suggestions",
  async () => (await import("./SuggestionsDialog.tsx")).SuggestionsDialog,
);

/** A quick test that needs no Markdown parser. The dialog finds the suggestions themselves. */
function maySuggest(thread: Thread): thread is DiffThread {
  const { kind, comment, replies } = thread;
  const isSettled = comment.issue_opened && !isUnsettled(comment);
  const hasFence = [comment, ...replies].some(
    ({ text, text_type }) => text_type === "markdown" && /(?:```|~~~) *suggestion/.test(text),
  );
  return kind === "diff" && comment.public && !isSettled && hasFence;
}

function SuggestionsButton({ request, tree }: WorkTreeProps): ReactNode {
  // The dialog keeps the threads that it was opened with, so that nothing unseen can join them.
  const [opened, setOpened] = useState<DiffThread[]>();
  const threads = useThreads(request.id).filter(maySuggest);
  const isComplete = useQuery(conversationQuery(request.id)).data?.complete;
  return (
    <>
      {isComplete && threads.length > 0 && (
        <Button
          small
          icon={<FilePen />}
          label="Apply all suggestions"
          aria-haspopup="dialog"
          onClick={() => setOpened(threads)}
        >
          <span className={styles.label}>Apply all suggestions</span>
        </Button>
      )}
      {opened && (
        <SuggestionsDialog
          request={request}
          tree={tree}
          threads={opened}
          onClose={() => setOpened(undefined)}
        />
      )}
    </>
  );
}

/** What can be done with a request in the work tree, if the page has one. */
export function WorkTreeButtons({ request }: { request: RequestDetail }): ReactNode {
  const [isCheckingOut, setCheckingOut] = useState(false);
  const hasDiff = request.diffs.length > 0;
  const tree = useQuery({ ...workTreeQuery(), enabled: hasDiff }).data;
  if (!tree || !hasDiff) return null;
  return (
    <div className={styles.buttons}>
      {isMine(request) && request.status === "pending" && <SuggestionsButton request={request} tree={tree} />}
      {canCommit(tree) && (
        <Button
          small
          icon={<GitBranch />}
          label="Check out"
          aria-haspopup="dialog"
          onClick={() => setCheckingOut(true)}
        >
          <span className={styles.label}>Check out</span>
        </Button>
      )}
      {isCheckingOut && (
        <CheckOutDialog request={request} tree={tree} onClose={() => setCheckingOut(false)} />
      )}
    </div>
  );
}
