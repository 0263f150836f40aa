import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useId } from "react";
import { isComposing } from "../../components/shortcuts/keys.ts";
import type { Filter } from "../../domain/requests/filter.ts";
import { CLOSED_LABELS, type Row } from "../../domain/requests/row.ts";
import { groupChoicesQuery, repositoryChoicesQuery } from "../../queries/choices.ts";

interface FieldProps {
  label: string;
  name: keyof Filter;
  filter: Filter;
  onChange: (change: Filter) => void;
}

/**
 * Applies its value on Enter, on blur or when a suggestion is picked. Applying each keystroke would make a
 * call for each.
 */
function TextField({
  label,
  name,
  filter,
  onChange,
  type = "text",
  suggestions = [],
}: FieldProps & { type?: string; suggestions?: string[] }): ReactNode {
  const id = useId();
  const value = filter[name] ?? "";
  const commit = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    if (currentTarget.value.trim() !== value) onChange({ [name]: currentTarget.value.trim() || undefined });
  };
  return (
    <div>
      <label htmlFor={id}>{label}</label>
      <input
        id={id}
        ref={(input) => {
          if (input && input !== document.activeElement) input.value = value;
        }}
        type={type}
        list={`${id}-list`}
        autoComplete="off"
        autoCapitalize="off"
        spellCheck={false}
        onBlur={commit}
        onKeyDown={(event) => event.key === "Enter" && !isComposing(event.nativeEvent) && commit(event)}
        onChange={(event) => {
          const typed = event.currentTarget.value;
          // While a year is being typed, the field reports 0002, 0020 and so on. Ignore those.
          const isPicked =
            type === "date"
              ? !typed.startsWith("0")
              : !("inputType" in event.nativeEvent) ||
                event.nativeEvent.inputType === "insertReplacementText";
          if (isPicked) commit(event);
        }}
      />
      <datalist id={`${id}-list`}>
        {[...new Set(suggestions)]
          .filter(Boolean)
          .sort()
          .map((suggestion) => (
            <option key={suggestion} value={suggestion} />
          ))}
      </datalist>
    </div>
  );
}

function SelectField({
  label,
  name,
  filter,
  onChange,
  children,
}: FieldProps & { children: ReactNode }): ReactNode {
  const id = useId();
  return (
    <div>
      <label htmlFor={id}>{label}</label>
      <select
        id={id}
        value={filter[name] ?? ""}
        onChange={(event) => onChange({ [name]: event.target.value || undefined })}
      >
        {children}
      </select>
    </div>
  );
}

interface FilterFieldsProps extends Pick<FieldProps, "filter" | "onChange"> {
  /** The rows from which to suggest people and branches. */
  rows: Row[];
  /** Whether the view shows only open requests unless told otherwise. */
  openByDefault: boolean;
  /** Called if the fields could not be loaded. */
  onClose: () => void;
}

const MAX_ROWS_FOR_SUGGESTIONS = 500;

export function FilterFields({ rows, openByDefault, ...field }: FilterFieldsProps): ReactNode {
  const repositories = useQuery(repositoryChoicesQuery()).data ?? [];
  const groups = useQuery(groupChoicesQuery()).data ?? [];
  const recent = rows.slice(0, MAX_ROWS_FOR_SUGGESTIONS);
  const people = recent.flatMap((row) => [row.author, ...row.people]);
  const { repository } = field.filter;
  return (
    <>
      <TextField label="Author" name="author" suggestions={people} {...field} />
      <TextField label="Reviewer" name="reviewer" suggestions={people} {...field} />
      <TextField label="Group" name="group" suggestions={groups.map(({ value }) => value)} {...field} />
      <SelectField label="Repository" name="repository" {...field}>
        <option value="">Any</option>
        {repository && !repositories.some(({ value }) => value === repository) && (
          <option value={repository}>Repository {repository}</option>
        )}
        {repositories.map(({ value, label }) => (
          <option key={value} value={value}>
            {label}
          </option>
        ))}
      </SelectField>
      <TextField label="Branch" name="branch" suggestions={recent.map((row) => row.branch)} {...field} />
      <SelectField label="Status" name="status" {...field}>
        <option value={openByDefault ? "" : "open"}>Open</option>
        <option value="submitted">{CLOSED_LABELS.submitted}</option>
        <option value="discarded">{CLOSED_LABELS.discarded}</option>
        <option value={openByDefault ? "all" : ""}>Any</option>
      </SelectField>
      <TextField label="Updated from" name="from" type="date" {...field} />
      <TextField label="Updated until" name="to" type="date" {...field} />
    </>
  );
}
