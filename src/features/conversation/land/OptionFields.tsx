// The Land dialog's form: what to land, on which branch, and what to do afterwards.

import type { ReactNode } from "react";
import { Segmented } from "../../../components/Segmented.tsx";
import type { LandWorkTree } from "../../../queries/land/landing.ts";
import type { RequestDetail } from "../../../queries/request.ts";
import type { LandOptions } from "../../../workflows/land/options.ts";
import { destinations, localBranches } from "./initialOptions.ts";
import styles from "./Land.module.css";

interface OptionFieldsProps {
  request: RequestDetail;
  /** Without a work tree there are no branches to list, so the destination is typed. */
  workTree?: LandWorkTree;
  options: LandOptions;
  onChange: (options: LandOptions) => void;
}

type Switch = "push" | "close" | "deleteBranch" | "recursive";

export function OptionFields({ request, workTree, options, onChange }: OptionFieldsProps): ReactNode {
  const { source, destination } = options;
  // The user agreed to land unreviewed files only for the plan that they saw, so changing an option withdraws
  // that consent.
  const set = (change: Partial<LandOptions>): void =>
    onChange({ ...options, allowUnreviewed: false, ...change });
  const checkbox = (
    name: Switch,
    label: string,
    implied: (isOn: boolean) => Partial<LandOptions> = () => ({}),
  ): ReactNode => (
    <label>
      <input
        type="checkbox"
        checked={options[name]}
        onChange={({ target }) => set({ [name]: target.checked, ...implied(target.checked) })}
      />
      {label}
    </label>
  );
  return (
    <>
      <div className={styles.route}>
        {workTree && (
          <label>
            <span>From</span>
            <select
              value={source ?? ""}
              onChange={({ target }) => set({ source: target.value || undefined })}
            >
              <option value="">The patch on the server</option>
              <optgroup label="Local branches">{choices(localBranches(workTree))}</optgroup>
            </select>
          </label>
        )}
        {/* biome-ignore lint/a11y/noLabelWithoutControl: each branch is a control */}
        <label>
          <span>Destination</span>
          {workTree ? (
            <select value={destination} onChange={({ target }) => set({ destination: target.value })}>
              {choices([...new Set([...destinations(workTree), destination])])}
            </select>
          ) : (
            <input
              value={destination}
              spellCheck={false}
              onChange={({ target }) => set({ destination: target.value })}
            />
          )}
        </label>
        <Segmented
          label="History"
          value={options.squash ? "squash" : "keep"}
          options={{ keep: source === undefined ? "Keep commits" : "Merge", squash: "Squash" }}
          onChange={(value) => set({ squash: value === "squash" })}
        />
      </div>
      <div className={styles.switches}>
        {request.depends_on.length > 0 && checkbox("recursive", "Land its dependencies first")}
        {checkbox("push", "Push", (isOn) => (isOn ? {} : { close: false }))}
        {checkbox("close", "Close as completed", (isOn) => (isOn ? { push: true } : {}))}
        {source !== undefined && checkbox("deleteBranch", "Delete the branch")}
      </div>
    </>
  );
}

function choices(names: string[]): ReactNode {
  return names.map((name) => <option key={name}>{name}</option>);
}
