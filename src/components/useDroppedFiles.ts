import { useEffect, useEffectEvent, useState } from "react";

function hasFiles(event: DragEvent): boolean {
  return event.dataTransfer?.types.includes("Files") ?? false;
}

/** Browsers call every pasted screenshot "image.png", so this adds the time to tell them apart. */
function withOwnName(file: File): File {
  if (!/^image\.\w+$/.test(file.name)) return file;
  const time = new Date().toLocaleString("sv").replaceAll(":", ".");
  return new File([file], file.name.replace("image", `Pasted ${time}`), { type: file.type });
}

/**
 * Calls `take` with files that are dropped or pasted anywhere on the page, unless an element such as an editor
 * took them first. Returns whether files are being dragged over the page.
 */
export function useDroppedFiles(take: (files: File[]) => void): boolean {
  const [isDragging, setDragging] = useState(false);
  const onFiles = useEffectEvent(take);
  useEffect(() => {
    const listening = new AbortController();
    const options = { signal: listening.signal };
    // The browser also reports a picture dragged from this page as a file. Such drags are ignored.
    let isFromPage = false;
    const onDragOver = (event: DragEvent): void => {
      if (isFromPage || !hasFiles(event)) return;
      event.preventDefault();
      setDragging(true);
    };
    const onDrop = (event: DragEvent): void => {
      setDragging(false);
      if (isFromPage || event.defaultPrevented || !hasFiles(event)) return;
      event.preventDefault();
      onFiles([...(event.dataTransfer?.files ?? [])]);
    };
    const onPaste = (event: ClipboardEvent): void => {
      const files = [...(event.clipboardData?.files ?? [])];
      const isTyping =
        event.target instanceof Element &&
        event.target.closest("input[type=text], input:not([type]), textarea, dialog");
      if (files.length === 0 || isTyping || event.defaultPrevented) return;
      event.preventDefault();
      onFiles(files.map(withOwnName));
    };
    const trackOwnDrag = ({ type }: Event): void => {
      isFromPage = type === "dragstart";
    };
    addEventListener("dragstart", trackOwnDrag, options);
    addEventListener("dragend", trackOwnDrag, options);
    addEventListener("dragover", onDragOver, options);
    addEventListener("dragleave", (event) => event.relatedTarget || setDragging(false), options);
    addEventListener("drop", onDrop, options);
    addEventListener("paste", onPaste, options);
    return () => listening.abort();
  }, []);
  return isDragging;
}
