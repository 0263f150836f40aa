import { ALargeSmall } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Button } from "../../components/Button.tsx";
import { Dialog } from "../../components/Dialog.tsx";
import { Segmented } from "../../components/Segmented.tsx";
import { FONT_SIZES, setPreferences, TAB_WIDTHS, type TextSettings, usePreferences } from "./preferences.ts";
import styles from "./Viewer.module.css";

const TITLE = "Font size and tab width";

interface SettingProps {
  label: string;
  name: keyof TextSettings;
  choices: number[];
}

function Setting({ label, name, choices }: SettingProps): ReactNode {
  return (
    <div className={styles.setting}>
      <span>{label}</span>
      <Segmented
        label={label}
        value={`${usePreferences()[name]}`}
        options={Object.fromEntries(choices.map((choice) => [choice, choice]))}
        onChange={(choice) => setPreferences({ [name]: Number(choice) })}
      />
    </div>
  );
}

export function TextSettingsButton(): ReactNode {
  const [isOpen, setIsOpen] = useState(false);
  return (
    <>
      <Button variant="quiet" icon={<ALargeSmall />} label={TITLE} onClick={() => setIsOpen(true)} />
      {isOpen && (
        <Dialog title={TITLE} onClose={() => setIsOpen(false)}>
          <Setting label="Font size" name="fontSize" choices={FONT_SIZES} />
          <Setting label="Tab width" name="tabWidth" choices={TAB_WIDTHS} />
        </Dialog>
      )}
    </>
  );
}
