import { ChevronDown, ChevronUp, X } from "lucide-react";
import type { KeyboardEvent, ReactNode, Ref } from "react";
import { Button } from "../../components/Button.tsx";
import { isComposing } from "../../components/shortcuts/keys.ts";
import { MAX_MATCHES } from "../../domain/diff/find.ts";
import { formatCount } from "../../domain/text/plural.ts";
import type { Find } from "./useFind.ts";
import styles from "./Viewer.module.css";

interface FindBarProps {
  find: Find;
  input: Ref<HTMLInputElement>;
  onClose: () => void;
}

function progress({ text, count, at }: Find): string {
  if (!text) return "";
  const total = count === MAX_MATCHES ? `${formatCount(count)}+` : formatCount(count);
  return count === 0 ? "No matches" : `${at < 0 ? "–" : at + 1} of ${total}`;
}

export function FindBar({ find, input, onClose }: FindBarProps): ReactNode {
  const onKeyDown = (event: KeyboardEvent): void => {
    if (isComposing(event.nativeEvent)) return;
    if (event.key === "Enter") find.step(event.shiftKey ? -1 : 1);
    if (event.key === "Escape") onClose();
  };
  const button = { small: true, variant: "quiet" } as const;
  return (
    <search className={styles.find}>
      <input
        ref={input}
        aria-label="Find in the diff"
        placeholder="Find in the diff"
        spellCheck={false}
        value={find.text}
        onChange={(event) => find.setText(event.target.value)}
        onKeyDown={onKeyDown}
      />
      <output>{progress(find)}</output>
      <Button {...button} icon={<ChevronUp />} label="Previous match" onClick={() => find.step(-1)} />
      <Button {...button} icon={<ChevronDown />} label="Next match" onClick={() => find.step(1)} />
      <Button {...button} icon={<X />} label="Close the search" onClick={onClose} />
    </search>
  );
}
