import type { ReactNode } from "react";
import { CopyButton } from "../../components/CopyButton.tsx";
import { commandLine } from "../../domain/text/commandLine.ts";
import { Labelled } from "./Labelled.tsx";
import styles from "./Post.module.css";

/** Shows the `slipway post` command that would do the same as the form. */
export function SameCommand({ words }: { words: string[] }): ReactNode {
  const command = commandLine(["slipway", "post", ...words]);
  return (
    <Labelled label="The same from a terminal">
      <div className={styles.command}>
        <code>{command}</code>
        <CopyButton
          small
          variant="quiet"
          label="Copy the command"
          text={command}
          done="Copied the command."
        />
      </div>
    </Labelled>
  );
}
