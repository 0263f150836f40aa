import { type ReactNode, useId } from "react";
import { inDays } from "./expiry.ts";
import styles from "./Tokens.module.css";

interface ExpiryFieldProps {
  /** The last day. It is empty while it is being typed, and null if the token never expires. */
  value: string | null;
  /** The day that is saved on the server. It is accepted even if it is in the past. */
  saved?: string | null;
  onChange: (value: string | null) => void;
}

/** "Never" is a separate choice, so that a half-typed date cannot be mistaken for no expiry. */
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
