import type { ReactNode } from "react";
import { useStore } from "../../components/useStore.ts";
import { ChoiceSetting, SettingsSection } from "../../widgets/settings/Setting.tsx";
import { preferredType } from "../../widgets/text/startEditing.ts";

export function ReviewSettings(): ReactNode {
  return (
    <SettingsSection title="Reviewing">
      <ChoiceSetting
        label="Write in"
        hint="Changing the type of a new text in its editor changes this too."
        value={useStore(preferredType)}
        options={{ markdown: "Markdown", plain: "Plain text" }}
        onChange={preferredType.set}
      />
    </SettingsSection>
  );
}
