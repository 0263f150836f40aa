import { Copy } from "lucide-react";
import type { ReactNode } from "react";
import { Button, type ButtonProps } from "./Button.tsx";
import { toast } from "./Toasts.tsx";

/** A plain-http site has no clipboard API, but can still answer a copy command. */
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

/** Copies, and says whether it worked. Where the text is not on the page, give it as `refused`. */
export async function copyText(
  text: string,
  done = "Copied.",
  refused = "The browser refused to copy. Select the text and copy it by hand.",
): Promise<void> {
  const copied = await navigator.clipboard?.writeText(text).then(
    () => true,
    () => false,
  );
  if (copied || copyByCommand(text)) toast(done);
  else toast(refused, { failed: true });
}

interface CopyButtonProps extends ButtonProps {
  text: string;
  /** What to say afterwards. */
  done?: string;
}

export function CopyButton({ text, done, ...button }: CopyButtonProps): ReactNode {
  return <Button icon={<Copy />} {...button} onClick={() => copyText(text, done)} />;
}
