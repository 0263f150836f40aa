import { type ReactNode, useEffect, useState } from "react";
import { toast } from "../../components/Toasts.tsx";
import { useStore } from "../../components/useStore.ts";
import { notificationPermission, showAlert } from "../../queries/turn/notifications.ts";
import { alertSettings, tally } from "../../queries/turn/tally.ts";
import { rereadInbox } from "../../queries/turn/updateTally.ts";
import { CheckboxSetting, SettingsSection } from "../../widgets/settings/Setting.tsx";

const WHEN_SENT = "When a request becomes your turn, or yours is approved. Slipway must be open in a tab.";
const HINTS: Record<ReturnType<typeof notificationPermission>, string> = {
  default: WHEN_SENT,
  granted: WHEN_SENT,
  denied: "This browser blocks them. Allow notifications in its settings for this site, beside the address.",
  unavailable: "They need a desktop browser, and a Slipway on HTTPS or on your own machine.",
};

export function AlertSettings(): ReactNode {
  const settings = useStore(alertSettings);
  const [permission, setPermission] = useState(notificationPermission);
  const hasTally = useStore(tally) !== undefined;
  const notifies = settings.notifies && permission === "granted";
  useEffect(() => {
    const check = (): void => setPermission(notificationPermission());
    addEventListener("focus", check);
    return () => removeEventListener("focus", check);
  }, []);
  // What is new can be told only once the inbox has been read. If this fails, opening the inbox does it.
  useEffect(() => {
    if (notifies && !hasTally) rereadInbox().catch(() => {});
  }, [notifies, hasTally]);

  const setNotifies = async (wanted: boolean): Promise<void> => {
    if (wanted) {
      const answer = await Notification.requestPermission();
      setPermission(answer);
      if (answer !== "granted") return;
      if (!showAlert({ title: "Notifications are on", body: "Slipway will tell you when it is your turn." }))
        return void toast(HINTS.unavailable, { failed: true });
    }
    alertSettings.set({ ...alertSettings.get(), notifies: wanted });
  };

  return (
    <SettingsSection title="When it is your turn">
      <CheckboxSetting
        label="Show the count in the tab"
        hint="In its title and icon, and on the installed app's icon."
        checked={settings.showsCount}
        onChange={(showsCount) => alertSettings.set({ ...settings, showsCount })}
      />
      <CheckboxSetting
        label="Desktop notifications"
        hint={HINTS[permission]}
        checked={notifies}
        disabled={permission === "denied" || permission === "unavailable"}
        onChange={setNotifies}
      />
    </SettingsSection>
  );
}
