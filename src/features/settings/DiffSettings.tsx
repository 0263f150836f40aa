import type { ReactNode } from "react";
import { setPreferences, usePreferences } from "../../widgets/diffViewer/preferences.ts";
import { TextSettingRows } from "../../widgets/diffViewer/TextSettingRows.tsx";
import { CheckboxSetting, ChoiceSetting, SettingsSection } from "../../widgets/settings/Setting.tsx";

export function DiffSettings(): ReactNode {
  const preferences = usePreferences();
  const checkbox = (label: string, name: "wrap" | "hideWhitespace" | "tree" | "syntaxColours"): ReactNode => (
    <CheckboxSetting
      label={label}
      checked={preferences[name]}
      onChange={(checked) => setPreferences({ [name]: checked })}
    />
  );
  return (
    <SettingsSection title="Diffs">
      {!preferences.narrow && (
        <>
          <ChoiceSetting
            label="Layout"
            value={preferences.layout}
            options={{ split: "Split", unified: "Unified" }}
            onChange={(layout) => setPreferences({ layout })}
          />
          {checkbox("Show the files beside the diff", "tree")}
        </>
      )}
      {checkbox("Wrap long lines", "wrap")}
      {checkbox("Hide whitespace changes", "hideWhitespace")}
      {checkbox("Colour the code by its syntax", "syntaxColours")}
      <TextSettingRows />
    </SettingsSection>
  );
}
