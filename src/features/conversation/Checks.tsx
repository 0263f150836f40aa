// Lists the results of automated checks, which Review Board calls status updates.

import { Check, CircleDashed, Clock, X } from "lucide-react";
import type { ReactNode } from "react";
import type { StatusUpdate } from "../../api/index.ts";
import type { Tone } from "../../components/Badge.tsx";
import { UserText } from "../../components/UserText.tsx";
import type { LatestCheck } from "../../domain/review/latestChecks.ts";
import { webAddress } from "../../domain/text/references.ts";
import { TextLink } from "../../widgets/text/TextLink.tsx";
import styles from "./Conversation.module.css";

type Look = [string, Tone, typeof Check];

const OUTDATED: Look = ["has not run on this revision", "neutral", CircleDashed];

const STATES: Record<StatusUpdate["state"], Look> = {
  "done-success": ["passed", "good", Check],
  "done-failure": ["failed", "bad", X],
  error: ["broke", "bad", X],
  "timed-out": ["timed out", "bad", Clock],
  pending: ["running", "warn", Clock],
  "not-yet-run": ["not run yet", "neutral", CircleDashed],
  cancelled: ["cancelled", "neutral", CircleDashed],
};

interface ChecksProps {
  checks: LatestCheck[];
  /** Draws a control at the end of a check's line. */
  control?: (check: LatestCheck) => ReactNode;
}

export function Checks({ checks, control }: ChecksProps): ReactNode {
  return (
    <ul className={styles.lines}>
      {checks.map((check) => {
        const { id, state, summary, description, url, url_text, isOutdated } = check;
        const [stateLabel, tone, Icon] = isOutdated ? OUTDATED : (STATES[state] ?? STATES["not-yet-run"]);
        return (
          <li key={id} data-tone={tone}>
            <Icon role="img" aria-hidden={false} aria-label={stateLabel} />
            <span>
              <UserText>{summary}</UserText>{" "}
              <span className={styles.muted}>
                <UserText>{(!isOutdated && description) || stateLabel}</UserText>
              </span>{" "}
              {!isOutdated && webAddress(url) && <TextLink href={url}>{url_text || "Details"}</TextLink>}
            </span>
            {control?.(check)}
          </li>
        );
      })}
    </ul>
  );
}
