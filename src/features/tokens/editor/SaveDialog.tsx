import { useMutation, useQuery } from "@tanstack/react-query";
import { Minus, Plus, TriangleAlert } from "lucide-react";
import { type ReactNode, useId } from "react";
import { NetworkError } from "../../../api/index.ts";
import type { Tone } from "../../../components/Badge.tsx";
import { Button } from "../../../components/Button.tsx";
import { Dialog } from "../../../components/Dialog.tsx";
import { Notice } from "../../../components/Notice.tsx";
import { describeChange } from "../../../domain/policy/describe.ts";
import { type Policy, readPolicy } from "../../../domain/policy/policy.ts";
import type { Problem } from "../../../domain/policy/problem.ts";
import { plural } from "../../../domain/text/plural.ts";
import { describeProblem } from "../../../queries/problem.ts";
import { createToken, type Token, tokensQuery, updateToken } from "../../../queries/tokens/tokens.ts";
import { endOf, showDay } from "../expiry.ts";
import styles from "./TokenEditor.module.css";
import type { TokenForm } from "./useTokenForm.ts";

interface PointsProps {
  title: string;
  tone: Tone;
  icon: ReactNode;
  points: string[];
}

function Points({ title, tone, icon, points }: PointsProps): ReactNode {
  const id = useId();
  if (points.length === 0) return null;
  return (
    <section aria-labelledby={id} data-tone={tone} className={styles.points}>
      <h3 id={id}>
        {icon}
        {title}
      </h3>
      <ul>
        {[...new Set(points)].map((point) => (
          <li key={point}>{point}</li>
        ))}
      </ul>
    </section>
  );
}

interface SaveDialogProps {
  token: Token | undefined;
  form: TokenForm;
  policy: Policy;
  warnings: Problem[];
  onSaved: (token: Token, isNew: boolean) => Promise<void>;
  onClose: () => void;
}

/** Asks for confirmation before saving, and lists the access that the edit grants and takes away. */
export function SaveDialog({ token, form, policy, warnings, onSaved, onClose }: SaveDialogProps): ReactNode {
  const { start, draft, values } = form;
  // The edit is compared with what the server holds now, which another tab may have changed.
  const current = useQuery({ ...tokensQuery, enabled: token !== undefined, refetchOnMount: "always" });
  const isChecking = token !== undefined && !current.isFetchedAfterMount;
  const expires = endOf(values.expiry);
  const save = useMutation({
    mutationFn: async () => {
      const value: unknown = JSON.parse(policy.text);
      if (!token) return onSaved(await createToken({ note: values.note, policy: value, expires }), true);
      const changes = {
        note: draft.note,
        policy: draft.text === undefined ? undefined : value,
        expires: draft.expiry === undefined ? undefined : expires,
      };
      return onSaved(await updateToken(token.id, changes), false);
    },
  });
  const { granted, removed } = describeChange(token && readPolicy(start.text), policy);
  const footer = (
    <>
      <Button data-autofocus onClick={onClose}>
        Keep editing
      </Button>
      <Button variant="primary" disabled={isChecking || save.isPending} onClick={() => save.mutate()}>
        {token ? "Save" : "Create token"}
      </Button>
    </>
  );
  return (
    <Dialog title={token ? "Save this edit?" : "Create this token?"} onClose={onClose} footer={footer}>
      <Points title="Grants the right to" tone="accent" icon={<Plus />} points={granted} />
      <Points title="Takes away the right to" tone="neutral" icon={<Minus />} points={removed} />
      {granted.length + removed.length === 0 && (
        <p>{token ? "What the token can do stays as it is." : "The token will be able to do nothing."}</p>
      )}
      {(!token || draft.expiry !== undefined) && (
        <p>{expires ? `It will expire after ${showDay(expires)}.` : "It will never expire."}</p>
      )}
      <Points
        title={plural(warnings.length, "warning")}
        tone="warn"
        icon={<TriangleAlert />}
        points={warnings.map(({ message }) => message)}
      />
      {save.error && (
        <Notice tone="bad">
          {describeProblem(save.error)} Your edit is kept.
          {!token &&
            save.error instanceof NetworkError &&
            " The token may exist all the same: see your list."}
        </Notice>
      )}
    </Dialog>
  );
}
