import { useEffect, useState } from "react";

const PAUSE = 250;

/** Returns the text as it was when the typing last paused, for a search that costs a call. */
export function useSettled(text: string): string {
  const [settled, setSettled] = useState(text);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(text), PAUSE);
    return () => clearTimeout(timer);
  }, [text]);
  return settled;
}
