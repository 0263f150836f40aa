import { useRouter } from "@tanstack/react-router";
import { ExternalLink, SearchX } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { buttonClass } from "../components/Button.tsx";
import { EmptyState, Loading } from "../components/EmptyState.tsx";
import { useTitle } from "../components/useTitle.ts";
import { addressOnServer, isServerPage, renamedPage } from "../domain/serverPages.ts";
import { siteUrl } from "../queries/server.ts";
import { me } from "../queries/session.ts";
import { InboxLink } from "../widgets/problem/LoadFailure.tsx";

/** Shown at an address that no route has. It leads on to Slipway's page of another name, or to the server's. */
export function OtherPage(): ReactNode {
  const { history } = useRouter();
  const base = new URL(document.baseURI).pathname;
  // Read once, since this is still on screen while the page that it leads to loads.
  const [page] = useState(() => history.location.href.slice(base.length));
  const site = new URL(siteUrl);
  const renamed = renamedPage(site, page, me() !== undefined);
  const onServer = addressOnServer(site, page);
  const isKnown = isServerPage(page);
  useTitle(renamed || isKnown ? undefined : "No such page");
  useEffect(() => {
    if (renamed) history.replace(base + renamed);
    else if (isKnown) location.replace(onServer);
  }, [history, base, renamed, isKnown, onServer]);

  if (renamed) return <Loading />;
  const actions = (
    <>
      <a href={onServer} className={buttonClass("primary")}>
        Open in Review Board
      </a>
      <InboxLink />
    </>
  );
  // After a download, the browser stays on this page.
  return isKnown ? (
    <EmptyState icon={<ExternalLink />} title="Opening this in Review Board" actions={actions}>
      Only the server has this page. If it is a file, look in your downloads.
    </EmptyState>
  ) : (
    <EmptyState icon={<SearchX />} title="Slipway has no such page" actions={actions}>
      Check the address. If it belongs to an extension, the server may have it.
    </EmptyState>
  );
}
