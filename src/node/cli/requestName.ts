import { InvalidArgumentError } from "commander";
import { parseRequestAddress } from "../../domain/address.ts";
import { parseRequestId } from "./shared/options.ts";

/** A review request as the user named it. An address also gives the server, and perhaps a revision. */
export interface RequestName {
  id: number;
  server?: string;
  revision?: number;
  isInterdiff?: boolean;
}

export function parseRequestName(text: string): RequestName {
  if (!/^https?:\/\//i.test(text)) return { id: parseRequestId(text) };
  const { site, requestId, view } = parseRequestAddress(text) ?? {};
  if (!requestId) throw new InvalidArgumentError("That is not the address of a review request.");
  return { id: requestId, server: site, revision: view?.revision, isInterdiff: view?.since !== undefined };
}

/** Like `parseRequestName`, for a command that takes one diff. `done` says what it does to it, as in "landed". */
export function parseRequestWithDiff(text: string, done: string): RequestName {
  const name = parseRequestName(text);
  if (name.isInterdiff) throw new InvalidArgumentError(`An interdiff cannot be ${done}.`);
  return name;
}
