import type { ReactNode } from "react";
import { ChoiceSetting } from "../settings/Setting.tsx";
import { FONT_SIZES, setPreferences, TAB_WIDTHS, type TextSettings, usePreferences } from "./preferences.ts";

/** The font size and tab width, for the diff's dialog and the settings page. */
export function TextSettingRows(): ReactNode {
  const preferences = usePreferences();
  const row = (label: string, name: keyof TextSettings, choices: number[]): ReactNode => (
    <ChoiceSetting
      label={label}
      value={`${preferences[name]}`}
      options={Object.fromEntries(choices.map((choice) => [choice, choice]))}
      onChange={(choice) => setPreferences({ [name]: Number(choice) })}
    />
  );
  return (
    <>
      {row("Font size", "fontSize", FONT_SIZES)}
      {row("Tab width", "tabWidth", TAB_WIDTHS)}
    </>
  );
}
