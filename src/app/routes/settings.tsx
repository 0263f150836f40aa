import { createFileRoute } from "@tanstack/react-router";
import { AlertSettings } from "../../features/settings/AlertSettings.tsx";
import { DiffSettings } from "../../features/settings/DiffSettings.tsx";
import { ProfileSettings } from "../../features/settings/ProfileSettings.tsx";
import { ReviewSettings } from "../../features/settings/ReviewSettings.tsx";
import { ServerSettings } from "../../features/settings/ServerSettings.tsx";
import { SettingsPage } from "../../features/settings/SettingsPage.tsx";
import { me } from "../../queries/session.ts";
import { AppearanceSettings } from "../AppearanceSettings.tsx";

export const Route = createFileRoute("/settings")({
  // Each section is made of the parts in widgets/settings/Setting.tsx.
  component: () => (
    <SettingsPage>
      <AppearanceSettings />
      {me() && <ReviewSettings />}
      <DiffSettings />
      {me() && <AlertSettings />}
      {me() && <ProfileSettings />}
      <ServerSettings />
    </SettingsPage>
  ),
});
