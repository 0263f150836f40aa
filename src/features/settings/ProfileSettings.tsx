import { useMutation, useQuery } from "@tanstack/react-query";
import { type FormEvent, type ReactNode, useState } from "react";
import { ApiError } from "../../api/index.ts";
import { Button } from "../../components/Button.tsx";
import { Notice } from "../../components/Notice.tsx";
import { toast } from "../../components/Toasts.tsx";
import { serverRoot } from "../../domain/addresses.ts";
import { describeProblem } from "../../queries/problem.ts";
import { type Profile, profileQuery, updateProfile } from "../../queries/profile.ts";
import { siteUrl } from "../../queries/server.ts";
import { SettingsSection } from "../../widgets/settings/Setting.tsx";
import styles from "./Settings.module.css";

/** `maxLength` is the size of the server's column. Its API does not check that. */
const FIELDS: { name: keyof Profile; label: string; autoComplete: string; maxLength: number }[] = [
  { name: "first_name", label: "First name", autoComplete: "given-name", maxLength: 150 },
  { name: "last_name", label: "Last name", autoComplete: "family-name", maxLength: 150 },
  { name: "email", label: "E-mail address", autoComplete: "email", maxLength: 254 },
];

function describeRefusal(error: unknown): string {
  const reasons = error instanceof ApiError ? Object.values(error.fields).flat() : [];
  return [...new Set(reasons)].join(" ") || describeProblem(error);
}

function ProfileForm(): ReactNode {
  const { data: profile, error, refetch } = useQuery(profileQuery);
  const [typed, setTyped] = useState<Partial<Profile>>({});
  const changes = FIELDS.flatMap(({ name }) => {
    const value = typed[name]?.trim();
    return value === undefined || value === profile?.[name] ? [] : [[name, value]];
  });
  const saving = useMutation({
    mutationFn: () => updateProfile(Object.fromEntries(changes)),
    onSuccess: () => toast("Your profile is saved."),
  });
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    saving.mutate();
  };
  const retry = (
    <Button small onClick={() => refetch()}>
      Try again
    </Button>
  );
  return (
    <form className={styles.profile} onSubmit={submit}>
      {FIELDS.map(({ name, label, ...attributes }) => (
        <label key={name}>
          {label}
          <input
            {...attributes}
            disabled={!profile}
            value={typed[name] ?? profile?.[name] ?? ""}
            onChange={({ target }) => setTyped({ ...typed, [name]: target.value })}
          />
        </label>
      ))}
      <Button type="submit" disabled={changes.length === 0 || saving.isPending}>
        Save
      </Button>
      {saving.error && <Notice tone="bad">Not saved. {describeRefusal(saving.error)}</Notice>}
      {error && !profile && (
        <Notice tone="warn" actions={retry}>
          Your profile could not be read. {describeProblem(error)}
        </Notice>
      )}
    </form>
  );
}

/** The user's name and e-mail address, which are stored on the server. */
export function ProfileSettings(): ReactNode {
  const site = new URL(siteUrl);
  // A Local Site's API refuses to change a user.
  if (serverRoot(site) !== site.pathname) return null;
  return (
    <SettingsSection title="Your profile on the server">
      <ProfileForm />
    </SettingsSection>
  );
}
