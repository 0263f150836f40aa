import { type ReactNode, useId } from "react";
import styles from "./Post.module.css";

/**
 * A visible caption above a control. Screen readers skip it, because the control has its own accessible name.
 */
export function Labelled({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <div className={styles.field}>
      <span aria-hidden>{label}</span>
      {children}
    </div>
  );
}

interface ChoiceProps {
  label: string;
  value: string;
  onChange: (value: string) => void;
  /** Each option is [value, text]. */
  options: [string, string][];
}

export function Choice({ label, value, onChange, options }: ChoiceProps): ReactNode {
  const id = useId();
  const isListed = options.some(([listed]) => listed === value);
  return (
    <div className={styles.field}>
      <label htmlFor={id}>{label}</label>
      <select id={id} value={value} onChange={(event) => onChange(event.target.value)}>
        {!isListed && <option value={value}>{value}</option>}
        {options.map(([listed, text]) => (
          <option key={listed} value={listed}>
            {text}
          </option>
        ))}
      </select>
    </div>
  );
}
