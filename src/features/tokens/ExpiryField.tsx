import { type ReactNode, useId } from "react";
import { inDays } from "./expiry.ts";
import styles from "./Tokens.module.css";

interface ExpiryFieldProps {
  /** A day, empty while it is being typed, or null for never. */
  value: string | null;
  /** The saved day, which may stay although it is past. */
  saved?: string | null;
  onChange: (value: string | null) => void;
}

/** "Never" is a choice of its own, so that a half-typed date cannot pass for it. */
export function ExpiryField({ value, saved, onChange }: ExpiryFieldProps): ReactNode {
  const id = useId();
  return (
    <div className={styles.field}>
      <label htmlFor={id}>Expires</label>
      <div className={styles.row}>
        <select
          id={id}
          value={value === null ? "never" : "date"}
          onChange={(event) => onChange(event.target.value === "never" ? null : (saved ?? inDays(90)))}
        >
          <option value="never">Never</option>
          <option value="date">After</option>
        </select>
        {value !== null && (
          <input
            type="date"
            aria-label="Last day"
            required
            min={value === saved ? undefined : inDays(0)}
            max="9998-12-31"
            value={value}
            onChange={(event) => onChange(event.target.value)}
          />
        )}
      </div>
    </div>
  );
}
