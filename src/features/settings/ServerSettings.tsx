import { Bookmark, ExternalLink } from "lucide-react";
import { type ReactNode, useState } from "react";
import { buttonClass } from "../../components/Button.tsx";
import { toast } from "../../components/Toasts.tsx";
import { accountPage } from "../../domain/addresses.ts";
import { REDIRECT_COOKIE, REDIRECT_SWITCH } from "../../domain/serverPages.ts";
import { pageSetting, siteUrl } from "../../queries/server.ts";
import { me } from "../../queries/session.ts";
import { CheckboxSetting, Setting, SettingsSection } from "../../widgets/settings/Setting.tsx";

function isRedirected(): boolean {
  return !document.cookie.split("; ").includes(`${REDIRECT_COOKIE}=off`);
}

/** For an app that was exported with `--redirect`. nginx sets the cookie: Safari soon drops one that a script sets. */
function RedirectSetting(): ReactNode {
  const [checked, setChecked] = useState(isRedirected);
  const change = async (wanted: boolean): Promise<void> => {
    setChecked(wanted);
    await fetch(document.baseURI + REDIRECT_SWITCH + (wanted ? "on" : "off"), { redirect: "manual" }).catch(
      () => {},
    );
    setChecked(isRedirected());
    if (isRedirected() !== wanted) toast("The setting was not changed. Try again.", { failed: true });
  };
  return (
    <CheckboxSetting
      label="Open Review Board's links in Slipway"
      hint="Such as those in mail and chat. “Open in Review Board” always leads to the server's own page."
      checked={checked}
      onChange={change}
    />
  );
}

/** A bookmark that opens the server's page that the browser is on in this Slipway. From any other page, the inbox. */
function bookmarklet(): string {
  const [site, app] = [siteUrl, document.baseURI].map((address) => JSON.stringify(address));
  const script = `((s,a,h)=>{if(!h.startsWith(a))location=a+(h.startsWith(s)?h.slice(s.length):"")})(${site},${app},location.href)`;
  return `javascript:${encodeURIComponent(script)}`;
}

function BookmarkSetting(): ReactNode {
  return (
    <Setting
      label="A bookmark for links in mail"
      hint="Drag it to your bookmarks bar. On a page of Review Board, it opens that page in Slipway."
    >
      <a
        href={document.baseURI}
        // React refuses a `javascript:` address as a property.
        ref={(link) => link?.setAttribute("href", bookmarklet())}
        className={buttonClass()}
        onClick={(event) => {
          event.preventDefault();
          toast("Drag it to your bookmarks bar, or choose to bookmark it from its context menu.");
        }}
      >
        <Bookmark />
        Open in Slipway
      </a>
    </Setting>
  );
}

export function ServerSettings(): ReactNode {
  return (
    <SettingsSection title="Review Board">
      {pageSetting("redirect") ? <RedirectSetting /> : <BookmarkSetting />}
      {me() && (
        <Setting
          label="Your account"
          hint="The server keeps your password, picture, time zone and mail settings."
        >
          <a
            href={accountPage(siteUrl, "preferences/")}
            target="_blank"
            rel="noreferrer"
            className={buttonClass()}
          >
            <ExternalLink />
            Open in Review Board
          </a>
        </Setting>
      )}
    </SettingsSection>
  );
}
