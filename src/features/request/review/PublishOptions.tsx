// The Review dialog's controls for what is published, and how.

import type { ReactNode } from "react";
import { isMine, type RequestDetail } from "../../../queries/request.ts";
import type { Audience } from "../../../workflows/publish/plan.ts";
import type { ReviewPart } from "../../../workflows/publish/unpublished.ts";
import { choose, usePublishChoices } from "./publishChoices.ts";
import styles from "./ReviewDialog.module.css";

interface PartCheckboxProps {
  requestId: number;
  part: ReviewPart;
  children: ReactNode;
}

/** Includes a part in the publishing, or holds it back as a draft. */
export function PartCheckbox({ requestId, part, children }: PartCheckboxProps): ReactNode {
  const { heldBack } = usePublishChoices(requestId);
  const others = heldBack.filter((other) => other !== part);
  return (
    <label className={styles.choice}>
      <input
        type="checkbox"
        checked={!heldBack.includes(part)}
        onChange={({ target }) =>
          choose(requestId, { heldBack: target.checked ? others : [...others, part] })
        }
      />
      <span>{children}</span>
    </label>
  );
}

export function PublishOptions({ request }: { request: RequestDetail }): ReactNode {
  const { mail, archive } = usePublishChoices(request.id);
  return (
    <div className={styles.options}>
      <select
        aria-label="Who gets e-mail"
        value={mail}
        onChange={({ target }) => choose(request.id, { mail: target.value as Audience })}
      >
        <option value="everyone">E-mail everyone</option>
        {!isMine(request) && <option value="owner">E-mail only the owner</option>}
        <option value="nobody">E-mail nobody</option>
      </select>
      <label className={styles.choice} title="Hide the request from your inbox until it has news">
        <input
          type="checkbox"
          checked={archive}
          onChange={({ target }) => choose(request.id, { archive: target.checked })}
        />
        Archive
      </label>
    </div>
  );
}
