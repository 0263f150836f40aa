import { Link, useLocation, useNavigate } from "@tanstack/react-router";
import {
  AtSign,
  ExternalLink,
  Keyboard,
  LogOut,
  Monitor,
  Moon,
  Settings2,
  Sun,
  Terminal,
} from "lucide-react";
import { type ReactNode, useState } from "react";
import { buttonClass } from "../components/Button.tsx";
import { lazyPanel } from "../components/lazyPanel.tsx";
import { Menu } from "../components/Menu.tsx";
import { useShortcuts } from "../components/shortcuts/useShortcuts.ts";
import { toast } from "../components/Toasts.tsx";
import { useStore } from "../components/useStore.ts";
import { clearCache } from "../queries/cache.ts";
import { describeProblem } from "../queries/problem.ts";
import { siteUrl } from "../queries/server.ts";
import { endSession, me } from "../queries/session.ts";
import { userLink } from "../widgets/links.ts";
import { PersonAvatar } from "../widgets/people/PersonAvatar.tsx";
import { theme } from "./theme.ts";

const ConsoleDrawer = lazyPanel(
  "the API console",
  async () => (await import("../features/console/ConsoleDrawer.tsx")).ConsoleDrawer,
);

async function signOut(): Promise<void> {
  try {
    await endSession();
    await clearCache();
    location.assign(`${document.baseURI}login`);
  } catch (error) {
    toast(`You are still signed in. ${describeProblem(error)}`, { failed: true });
  }
}

export function AccountMenu({ showHelp }: { showHelp: () => void }): ReactNode {
  const username = me();
  const navigate = useNavigate();
  const currentTheme = useStore(theme);
  const [consoleOpen, setConsoleOpen] = useState(false);
  const openSettings = (): void => void navigate({ to: "/settings" });
  useShortcuts({ "app.console": () => setConsoleOpen(!consoleOpen), "app.settings": openSettings });
  const next = useLocation({ select: (location) => location.href });
  return (
    <>
      <Menu
        variant="quiet"
        label={username ? `Account: ${username}` : "Menu"}
        icon={username ? <PersonAvatar username={username} size={22} /> : <Settings2 />}
        items={[
          username !== undefined && {
            label: "Your page",
            icon: <AtSign />,
            run: () => navigate(userLink(username)),
          },
          { label: "Settings", icon: <Settings2 />, run: openSettings },
          { label: "Keyboard shortcuts", icon: <Keyboard />, run: showHelp },
          { label: "API console", icon: <Terminal />, run: () => setConsoleOpen(true) },
          currentTheme !== "light" && { label: "Light theme", icon: <Sun />, run: () => theme.set("light") },
          currentTheme !== "dark" && { label: "Dark theme", icon: <Moon />, run: () => theme.set("dark") },
          currentTheme !== "system" && {
            label: "System theme",
            icon: <Monitor />,
            run: () => theme.set("system"),
          },
          {
            label: "Open Review Board",
            icon: <ExternalLink />,
            run: () => open(siteUrl, "_blank", "noopener"),
          },
          username !== undefined && { label: "Sign out", icon: <LogOut />, run: signOut },
        ]}
      />
      {consoleOpen && <ConsoleDrawer onClose={() => setConsoleOpen(false)} />}
      {!username && (
        <Link to="/login" search={{ next }} className={buttonClass("primary")}>
          Sign in
        </Link>
      )}
    </>
  );
}
