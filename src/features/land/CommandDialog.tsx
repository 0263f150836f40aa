import { Copy } from "lucide-react";
import { type ReactNode, useRef, useState } from "react";
import { Button } from "../../components/Button.tsx";
import { Dialog } from "../../components/Dialog.tsx";
import { toast } from "../../components/Toasts.tsx";
import { isMine } from "../../queries/request.ts";
import { landCommand } from "../../workflows/land/options.ts";
import { Command } from "./Command.tsx";
import { initialOptions } from "./initialOptions.ts";
import styles from "./Land.module.css";
import type { LandDialogProps } from "./LandDialog.tsx";
import { OptionFields } from "./OptionFields.tsx";

/** Without a work tree, the page can only say what to run in one. */
export function CommandDialog({ request, onClose }: LandDialogProps): ReactNode {
  const [options, setOptions] = useState(() => initialOptions(request, isMine(request)));
  const shown = useRef<HTMLElement>(null);
  const command = landCommand(options, request.absolute_url);

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(command);
      toast("Copied the command.");
    } catch {
      // A page on plain HTTP has no clipboard.
      if (shown.current) getSelection()?.selectAllChildren(shown.current);
      toast("The command is selected. Copy it with the keyboard.");
    }
  }
  const footer = (
    <Button variant="primary" icon={<Copy />} data-autofocus onClick={copy}>
      Copy the command
    </Button>
  );
  return (
    <Dialog title={`Land #${request.id}`} wide footer={footer} onClose={onClose}>
      <OptionFields request={request} options={options} onChange={setOptions} />
      <p>Run this in your clone of {request.links.repository?.title}:</p>
      <Command ref={shown} text={command} />
      <p className={styles.quiet}>
        To land from this page instead, start it with <code>slipway open</code> in that clone.
      </p>
    </Dialog>
  );
}
