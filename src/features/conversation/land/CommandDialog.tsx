import { type ReactNode, useState } from "react";
import { CopyButton } from "../../../components/CopyButton.tsx";
import { Dialog } from "../../../components/Dialog.tsx";
import { useStore } from "../../../components/useStore.ts";
import { isDisconnected } from "../../../queries/bridge.ts";
import { isMine } from "../../../queries/request.ts";
import { ReconnectNotice } from "../../../widgets/ReconnectNotice.tsx";
import { landCommand } from "../../../workflows/land/options.ts";
import { Command } from "./Command.tsx";
import type { LandDialogProps } from "./dialogProps.ts";
import { initialOptions } from "./initialOptions.ts";
import styles from "./Land.module.css";
import { OptionFields } from "./OptionFields.tsx";

/** The Land dialog for a page that has no work tree. It shows the command to run in a terminal. */
export function CommandDialog({ request, onClose }: LandDialogProps): ReactNode {
  const [options, setOptions] = useState(() => initialOptions(request, isMine(request)));
  const needsReconnect = useStore(isDisconnected);
  const command = landCommand(options, request.absolute_url);
  const footer = (
    <CopyButton variant="primary" data-autofocus text={command} done="Copied the command.">
      Copy the command
    </CopyButton>
  );
  return (
    <Dialog title={`Land #${request.id}`} wide footer={footer} onClose={onClose}>
      {needsReconnect && <ReconnectNotice />}
      <OptionFields request={request} options={options} onChange={setOptions} />
      <p>Run this in your clone of {request.links.repository?.title}:</p>
      <Command text={command} />
      {!needsReconnect && (
        <p className={styles.quiet}>
          To land from this page instead, start it with <code>slipway open</code> in that clone.
        </p>
      )}
    </Dialog>
  );
}
