import { Link } from "@tanstack/react-router";
import { type ReactNode, use } from "react";
import { bugAddress, findReferences, type Piece } from "../../domain/text/references.ts";
import { siteUrl } from "../../queries/server.ts";
import { me } from "../../queries/session.ts";
import styles from "./RichText.module.css";
import { BugTracker } from "./textContext.ts";

/** A link in someone's text. One to a request of this server stays in the app. */
export function TextLink({
  href,
  title,
  children,
}: {
  href?: string;
  title?: string;
  children: ReactNode;
}): ReactNode {
  // "/r/42/" means this site's, also where the site has a path of its own.
  const written = href?.replace(/^\/(?=r\/\d)/, "") ?? "";
  const url = written && URL.canParse(written, siteUrl) ? new URL(written, siteUrl) : undefined;
  if (!url || !/^(?:https?|mailto):$/.test(url.protocol)) return children;
  const page =
    url.href.startsWith(siteUrl) &&
    /^r\/\d+(?:\/diff(?:\/[\d-]+)?)?\/?(?=[?#]|$)/.exec(url.href.slice(siteUrl.length));
  return page ? (
    <Link to={`/${page[0]}` as string} hash={url.hash.slice(1)} title={title}>
      {children}
    </Link>
  ) : (
    <a href={url.href} title={title} target="_blank" rel="noreferrer">
      {children}
    </a>
  );
}

export function BugLink({ bug, children }: { bug: string; children: ReactNode }): ReactNode {
  return <TextLink href={bugAddress(use(BugTracker), bug)}>{children}</TextLink>;
}

function Reference({ kind, text, value }: Piece): ReactNode {
  if (kind === "bug") return <BugLink bug={value}>{text}</BugLink>;
  if (kind !== "mention") return <TextLink href={value}>{text}</TextLink>;
  return <span className={value === me() ? styles.mentionsMe : styles.mention}>{text}</span>;
}

/** Prose, with its addresses, request paths, bug numbers and mentions picked out. */
export function withReferences(text: string): ReactNode {
  return findReferences(text).map((piece, index) =>
    piece.kind === "words" ? piece.text : <Reference key={index} {...piece} />,
  );
}
