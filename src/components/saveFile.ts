import { MINUTE } from "../domain/time.ts";

/** Makes the browser download the content as a file. */
export function saveFile(name: string, content: Blob): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(content);
  link.download = name;
  link.click();
  // Safari starts reading the blob only after `click()` has returned, so keep its URL alive for a while.
  setTimeout(() => URL.revokeObjectURL(link.href), MINUTE);
}
