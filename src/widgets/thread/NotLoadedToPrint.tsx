import type { ReactNode } from "react";
import { useIsPrinting } from "../../components/printing.ts";
import { displayKey } from "../../components/shortcuts/keys.ts";
import styles from "./Excerpt.module.css";

/** Says on a printout that a part of a thread is missing, and how to get it. */
export function NotLoadedToPrint({ what }: { what: string }): ReactNode {
  return (
    useIsPrinting() && (
      <p className={styles.caption}>
        {what} was not loaded. Printing with {displayKey("Mod+p")} loads it first.
      </p>
    )
  );
}
