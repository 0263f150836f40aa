// Looks up the people that a page names and that are not known yet, all together.

import { readPeople } from "../../sync/people/people.ts";
import { canPrefetch } from "../budget.ts";
import { server } from "../server.ts";
import { knownPeople, needsReading, rememberPeople } from "./known.ts";

/** Lets a page draw all its names, and load its own content, first. */
const DELAY = 300;

const asked = new Set<string>();
const waiting = new Set<string>();
let lastLookup = Promise.resolve();

async function lookUpWaiting(): Promise<void> {
  await new Promise((resolve) => setTimeout(resolve, DELAY));
  const known = await knownPeople.all();
  const unknown = [...waiting].filter((username) => needsReading(known.get(username)));
  waiting.clear();
  if (unknown.length === 0 || !canPrefetch()) return;
  await rememberPeople(await readPeople(server, unknown));
}

/** Tries once for each name while the page lives. After a failure the username is shown, which is no loss. */
export function lookUpPerson(username: string): void {
  if (!username || asked.has(username)) return;
  if (waiting.size === 0) lastLookup = lastLookup.then(lookUpWaiting).catch(() => {});
  asked.add(username);
  waiting.add(username);
}
