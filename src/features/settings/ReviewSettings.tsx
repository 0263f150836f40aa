import type { ReactNode } from "react";
import { shortcutHint } from "../../components/shortcuts/table.ts";
import { useStore } from "../../components/useStore.ts";
import { confirmsShipIt } from "../../queries/reviewPreferences.ts";
import { CheckboxSetting, ChoiceSetting, SettingsSection } from "../../widgets/settings/Setting.tsx";
import { opensIssues, preferredType } from "../../widgets/text/startEditing.ts";

export function ReviewSettings(): ReactNode {
  return (
    <SettingsSection title="Reviewing">
      <CheckboxSetting
        label="A new comment opens an issue"
        hint={`${shortcutHint("editor.issue", "You can change that for one comment as you write")}.`}
        checked={useStore(opensIssues)}
        onChange={opensIssues.set}
      />
      <CheckboxSetting
        label="Ask before publishing a Ship It"
        hint={`${shortcutHint("request.shipIt")} then opens your review, instead of publishing at once.`}
        checked={useStore(confirmsShipIt)}
        onChange={confirmsShipIt.set}
      />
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
