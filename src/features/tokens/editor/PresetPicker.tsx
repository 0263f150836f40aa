import { type ReactNode, useMemo } from "react";
import { Segmented } from "../../../components/Segmented.tsx";
import { checkPolicy } from "../../../domain/policy/check.ts";
import { presetOf } from "../../../domain/policy/describe.ts";
import { policyText } from "../../../domain/policy/format.ts";
import type { Policy } from "../../../domain/policy/policy.ts";
import { PRESETS, type PresetId } from "../../../domain/policy/presets.ts";
import styles from "./TokenEditor.module.css";
import type { TokenForm } from "./useTokenForm.ts";

const LABELS = Object.fromEntries(Object.entries(PRESETS).map(([id, { label }]) => [id, label]));

function isCustom(text: string): boolean {
  const { policy } = checkPolicy(text);
  return !policy || !presetOf(policy);
}

/**
 * The selected preset is derived from the policy's text. Choosing a preset sets any custom text aside, and
 * "Custom" restores it.
 */
export function PresetPicker({ form, policy }: { form: TokenForm; policy: Policy | undefined }): ReactNode {
  const { start, draft, values, change } = form;
  const preset = policy && presetOf(policy);
  const savedCustom = useMemo(() => (isCustom(start.text) ? start.text : undefined), [start.text]);
  const custom = preset ? (draft.setAside ?? savedCustom) : values.text;
  const choose = (id: string): void => {
    if (id === "custom") change({ text: custom, setAside: undefined });
    else change({ text: policyText(PRESETS[id as PresetId].policy), setAside: custom });
  };
  return (
    <div className={styles.presets}>
      <Segmented<string>
        label="Access"
        value={preset ?? "custom"}
        options={custom === undefined ? LABELS : { ...LABELS, custom: "Custom" }}
        onChange={choose}
      />
      <p>
        {preset ? `${PRESETS[preset].summary} Edit below for a policy of your own.` : "A policy of your own."}
      </p>
    </div>
  );
}
