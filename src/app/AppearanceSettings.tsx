import type { ReactNode } from "react";
import { useStore } from "../components/useStore.ts";
import { ChoiceSetting, SettingsSection } from "../widgets/settings/Setting.tsx";
import { theme } from "./theme.ts";

export function AppearanceSettings(): ReactNode {
  return (
    <SettingsSection title="Appearance">
      <ChoiceSetting
        label="Theme"
        value={useStore(theme)}
        options={{ system: "System", light: "Light", dark: "Dark" }}
        onChange={theme.set}
      />
    </SettingsSection>
  );
}
