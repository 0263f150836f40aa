// A form for picking one of the API's URI templates, filling in its arguments and opening it.

import { type ReactNode, type SubmitEvent, useState } from "react";
import { Button } from "../../components/Button.tsx";
import { templateArguments } from "../../domain/console/calls.ts";
import styles from "./Explorer.module.css";

interface TemplateFormProps {
  templates: Record<string, string>;
  go: (call: string) => void;
}

export function TemplateForm({ templates, go }: TemplateFormProps): ReactNode {
  const [name, setName] = useState("");
  const template = templates[name];
  const submit = (event: SubmitEvent<HTMLFormElement>): void => {
    event.preventDefault();
    const form = new FormData(event.currentTarget);
    go(template?.replace(/\{(\w+)\}/g, (_, arg: string) => encodeURIComponent(String(form.get(arg)))) ?? "");
  };
  return (
    <form className={styles.bar} onSubmit={submit}>
      <select aria-label="URI template" value={name} onChange={({ target }) => setName(target.value)}>
        <option value="">Go by a URI template…</option>
        {Object.keys(templates).map((each) => (
          <option key={each}>{each}</option>
        ))}
      </select>
      {templateArguments(template ?? "").map((arg) => (
        <input key={arg} name={arg} aria-label={arg} placeholder={arg} required />
      ))}
      {template !== undefined && <Button type="submit">Go</Button>}
    </form>
  );
}
