import { Link, useLocation, useNavigate } from "@tanstack/react-router";
import type { ReactNode } from "react";
import { classes } from "../../components/classes.ts";
import { shortcutHint } from "../../components/shortcuts/table.ts";
import { useShortcuts } from "../../components/shortcuts/useShortcuts.ts";
import { UserText } from "../../components/UserText.tsx";
import { parseRequestAddress } from "../../domain/address.ts";
import { isolate } from "../../domain/text/direction.ts";
import type { RequestDetail } from "../../queries/request.ts";
import { me } from "../../queries/session.ts";
import { diffLink, requestLink } from "../../widgets/links.ts";
import { PersonLink } from "../../widgets/people/PersonLink.tsx";
import { EditButton, useField } from "../../widgets/request/fields.tsx";
import { StarButton } from "../../widgets/request/StarButton.tsx";
import { useRequestView } from "../../widgets/request/useRequestView.ts";
import styles from "./Request.module.css";
import { RequestMenu } from "./RequestMenu.tsx";
import { ReviewControls } from "./review/ReviewControls.tsx";
import { StatusBadges } from "./StatusBadges.tsx";
import { WorkTreeButtons } from "./workTree/WorkTreeButtons.tsx";

export function RequestHeader({ request }: { request: RequestDetail }): ReactNode {
  const view = useRequestView(request);
  const summary = useField(view, "summary");
  const navigate = useNavigate();
  const page = useLocation({ select: ({ pathname }) => parseRequestAddress(pathname)?.page });
  const [conversation, diff] = [requestLink(request.id), diffLink(request.id)];
  const hasDiff = request.diffs.length > 0 || Boolean(view.draft?.draft_diffs.length);
  useShortcuts({
    "request.diff": hasDiff && page !== "diff" && (() => navigate(diff)),
    "request.up": () => (page === "conversation" ? navigate({ to: "/dashboard/" }) : navigate(conversation)),
  });
  const subtitleParts = [request.links.repository?.title, view.fields.branch].filter(Boolean);
  return (
    <div className={classes(styles.header, page !== "conversation" && styles.brief)}>
      <div className={styles.title} tabIndex={-1}>
        <h1 className={summary.editor ? "visually-hidden" : undefined}>
          <span className={styles.number}>#{request.id}</span>{" "}
          <UserText>{summary.content.text || "No summary yet"}</UserText>
        </h1>
        {summary.editor ??
          summary.progress ??
          (view.editable && <EditButton name="Summary" onClick={summary.edit} />)}
      </div>
      <div className={styles.facts}>
        <span>
          <PersonLink username={request.links.submitter.title ?? ""} isByline />
          {subtitleParts.map((part = "") => ` · ${isolate(part)}`)}
        </span>
        <StatusBadges request={request} />
        <WorkTreeButtons request={request} />
      </div>
      <div className={styles.controls}>
        <nav aria-label="Review request" className={styles.tabs}>
          <Link {...conversation} activeOptions={{ exact: true, includeSearch: false }}>
            Conversation
          </Link>
          {hasDiff && (
            <Link {...diff} title={shortcutHint("request.diff")} activeOptions={{ includeSearch: false }}>
              Diff
            </Link>
          )}
        </nav>
        {me() && <StarButton requestId={request.id} />}
        <RequestMenu view={view} />
        {me() && <ReviewControls view={view} />}
      </div>
    </div>
  );
}
