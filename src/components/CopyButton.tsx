import { Copy } from "lucide-react";
import type { ReactNode } from "react";
import { Button, type ButtonProps } from "./Button.tsx";
import { toast } from "./Toasts.tsx";

/** A page served over plain HTTP has no clipboard API, but `execCommand("copy")` still works there. */
function copyByCommand(text: string): boolean {
  const fill = (event: ClipboardEvent): void => {
    event.clipboardData?.setData("text/plain", text);
    event.preventDefault();
    event.stopImmediatePropagation();
  };
  addEventListener("copy", fill, { capture: true });
  const copied = document.execCommand("copy");
  removeEventListener("copy", fill, { capture: true });
  return copied;
}

/**
 * Copies the text, and shows a toast with the result. If the text is not visible on the page, pass it as the
 * failure message, so that the user can copy it by hand.
 */
export async function copyText(
  text: string,
  successMessage = "Copied.",
  failureMessage = "The browser refused to copy. Select the text and copy it by hand.",
): Promise<void> {
  const copied = await navigator.clipboard?.writeText(text).then(
    () => true,
    () => false,
  );
  if (copied || copyByCommand(text)) toast(successMessage);
  else toast(failureMessage, { failed: true });
}

interface CopyButtonProps extends ButtonProps {
  text: string;
  /** The message to show after copying. */
  done?: string;
}

export function CopyButton({ text, done, ...button }: CopyButtonProps): ReactNode {
  return <Button icon={<Copy />} {...button} onClick={() => copyText(text, done)} />;
}
