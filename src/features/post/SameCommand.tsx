import { Copy } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "../../components/Button.tsx";
import { toast } from "../../components/Toasts.tsx";
import { commandLine } from "../../domain/text/commandLine.ts";
import { Labelled } from "./Labelled.tsx";
import styles from "./Post.module.css";

/** The command that does what the page does. */
export function SameCommand({ words }: { words: string[] }): ReactNode {
  const command = commandLine(["slipway", "post", ...words]);
  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(command);
      toast("Command copied.");
    } catch {
      toast("The browser did not allow copying. Select the command and copy it.", { failed: true });
    }
  }
  return (
    <Labelled label="The same from a terminal">
      <div className={styles.command}>
        <code>{command}</code>
        <Button small variant="quiet" icon={<Copy />} label="Copy the command" onClick={copy} />
      </div>
    </Labelled>
  );
}
