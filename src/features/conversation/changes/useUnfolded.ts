import { useState } from "react";

const unfolded = new Set<string>();

/** Whether a list is unfolded. That lasts as long as the tab, so the list is the same after a look at the diff. */
export function useUnfolded(name: string): [boolean, (isUnfolded: boolean) => void] {
  const [isUnfolded, setUnfolded] = useState(unfolded.has(name));
  return [
    isUnfolded,
    (value) => {
      if (value) unfolded.add(name);
      else unfolded.delete(name);
      setUnfolded(value);
    },
  ];
}
