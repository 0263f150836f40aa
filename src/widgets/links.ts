/** Options for the router's `Link` and `navigate`, checked against the routes. */

import { linkOptions } from "@tanstack/react-router";
import { type AttachmentView, formatAttachmentIds, formatRevisions } from "../domain/address.ts";
import type { DiffView } from "../domain/diff/anchor.ts";
import { commitQuery } from "../domain/diff/commitQuery.ts";

export const requestLink = (requestId: number) =>
  linkOptions({ to: "/r/$id/", params: { id: String(requestId) } });

/** Without a view, the link leads to the newest revision. */
export const diffLink = (requestId: number, view?: DiffView) =>
  linkOptions({
    to: "/r/$id/diff/{-$revisions}/",
    params: { id: String(requestId), revisions: view && formatRevisions(view) },
    search: commitQuery(view ?? {}),
  });

export const attachmentLink = (requestId: number, view: AttachmentView) =>
  linkOptions({ to: "/r/$id/file/$ids/", params: { id: String(requestId), ids: formatAttachmentIds(view) } });

export const userLink = (name: string, tab?: "reviews") =>
  linkOptions({ to: "/users/$name/{-$tab}/", params: { name, tab } });

export const groupLink = (name: string, tab?: "members") =>
  linkOptions({ to: "/groups/$name/{-$tab}/", params: { name, tab } });
