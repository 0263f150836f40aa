import { MINUTE } from "../domain/time.ts";

/** Has the browser download something that the page holds. */
export function saveFile(name: string, content: Blob): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(content);
  link.download = name;
  link.click();
  // Safari starts reading only after the click has returned.
  setTimeout(() => URL.revokeObjectURL(link.href), MINUTE);
}
