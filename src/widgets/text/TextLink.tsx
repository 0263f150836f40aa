import { Link } from "@tanstack/react-router";
import { type ReactNode, use } from "react";
import { parseRequestAddress } from "../../domain/address.ts";
import { bugAddress, findReferences, type Piece } from "../../domain/text/references.ts";
import { siteUrl } from "../../queries/server.ts";
import { me } from "../../queries/session.ts";
import { attachmentLink, diffLink, requestLink } from "../links.ts";
import styles from "./RichText.module.css";
import { BugTracker } from "./textContext.ts";

/** A link in someone's text. A link to a review request on this server, or in this Slipway, opens inside the app. */
export function TextLink({
  href,
  title,
  children,
}: {
  href?: string;
  title?: string;
  children: ReactNode;
}): ReactNode {
  // "/r/42/" means a request of this site, even if the site is at a path such as /reviews/.
  const written = href && parseRequestAddress(href)?.site === "/" ? href.slice(1) : href;
  const url = written && URL.canParse(written, siteUrl) ? new URL(written, siteUrl) : undefined;
  if (!url || !/^(?:https?|mailto):$/.test(url.protocol)) return children;
  const address = parseRequestAddress(url.href);
  if (!address || ![siteUrl, document.baseURI].includes(address.site) || address.page === "other") {
    return (
      <a href={url.href} title={title} target="_blank" rel="noreferrer">
        {children}
      </a>
    );
  }
  const { requestId, page, view, attachment, query, fragment } = address;
  const link = attachment
    ? attachmentLink(requestId, attachment)
    : page === "diff"
      ? diffLink(requestId, view)
      : requestLink(requestId);
  return (
    <Link
      {...link}
      search={Object.fromEntries(new URLSearchParams(query))}
      hash={fragment}
      title={title}
      data-card={`request ${requestId}`}
    >
      {children}
    </Link>
  );
}

export function BugLink({ bug, children }: { bug: string; children: ReactNode }): ReactNode {
  return <TextLink href={bugAddress(use(BugTracker), bug)}>{children}</TextLink>;
}

function Reference({ kind, text, value }: Piece): ReactNode {
  if (kind === "bug") return <BugLink bug={value}>{text}</BugLink>;
  if (kind !== "mention") return <TextLink href={value}>{text}</TextLink>;
  return (
    <span className={value === me() ? styles.mentionsMe : styles.mention} data-card={`user ${value}`}>
      {text}
    </span>
  );
}

/** Prose, with its addresses, request paths, bug numbers and mentions picked out. */
export function withReferences(text: string): ReactNode {
  return findReferences(text).map((piece, index) =>
    piece.kind === "words" ? piece.text : <Reference key={index} {...piece} />,
  );
}
