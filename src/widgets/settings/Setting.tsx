// The parts that the settings page is made of. A change takes effect at once, so there is no Save button.

import { type ReactNode, useId } from "react";
import { Segmented } from "../../components/Segmented.tsx";
import styles from "./Setting.module.css";

export function SettingsSection({ title, children }: { title: string; children: ReactNode }): ReactNode {
  const id = useId();
  return (
    <section aria-labelledby={id} className={styles.section}>
      <h2 id={id}>{title}</h2>
      <div>{children}</div>
    </section>
  );
}

interface Described {
  label: string;
  hint?: ReactNode;
}

/** A row with any control. The control needs its own accessible name. */
export function Setting({ label, hint, children }: Described & { children: ReactNode }): ReactNode {
  return (
    <div className={styles.row}>
      <div>
        {label}
        {hint && <p>{hint}</p>}
      </div>
      {children}
    </div>
  );
}

interface CheckboxSettingProps extends Described {
  checked: boolean;
  disabled?: boolean;
  onChange: (checked: boolean) => void;
}

export function CheckboxSetting({ label, hint, onChange, ...state }: CheckboxSettingProps): ReactNode {
  const [id, hintId] = [useId(), useId()];
  return (
    <div className={styles.row}>
      <div>
        <label htmlFor={id}>{label}</label>
        {hint && <p id={hintId}>{hint}</p>}
      </div>
      <input
        id={id}
        type="checkbox"
        aria-describedby={hint ? hintId : undefined}
        onChange={({ target }) => onChange(target.checked)}
        {...state}
      />
    </div>
  );
}

interface ChoiceSettingProps<Value extends string> extends Described {
  value: Value;
  options: Record<Value, ReactNode>;
  onChange: (value: Value) => void;
}

export function ChoiceSetting<Value extends string>({
  hint,
  ...choice
}: ChoiceSettingProps<Value>): ReactNode {
  return (
    <Setting label={choice.label} hint={hint}>
      <Segmented {...choice} />
    </Setting>
  );
}
