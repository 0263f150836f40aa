import { notAnOption } from "../run.ts";
import { type Hg, quoted } from "./hg.ts";

/** A template for a commit's topic. Public commits have none. It works without the topic extension too. */
export const TOPIC_FIELD = "ifeq(phase, 'public', '', '{get(extras, \"topic\")}')";

/** A revset of the commits that belong to any topic. */
export const ON_ANY_TOPIC = "(not public() and extra('topic'))";

export type NameKind = "bookmark" | "branch" | "topic";

/** A bookmark, branch or topic. */
export interface Named {
  kind: NameKind;
  tip: string;
}

/** A revset string that matches exactly this name, even if the name looks like a pattern. */
export function literal(name: string): string {
  return quoted(`literal:${notAnOption(name, "bookmark or branch")}`);
}

export function bookmarked(name: string): string {
  return `present(bookmark(${literal(name)}))`;
}

export function onBranch(name: string): string {
  return `present(branch(${literal(name)}))`;
}

export function onTopic(name: string): string {
  return `(not public() and extra('topic', ${literal(name)}))`;
}

/** The active bookmark, and the topic and branch of the commit that is checked out. Empty where there is none. */
export async function currentNames(hg: Hg): Promise<Record<NameKind | "node", string>> {
  const fields = { node: "node", bookmark: "activebookmark", topic: TOPIC_FIELD, branch: "branch" };
  const [current] = await hg.log<typeof fields>(".", fields);
  return current ?? { node: "", bookmark: "", topic: "", branch: "" };
}

/** Every bookmark, branch and topic of this name, in the order in which Mercurial looks names up. */
export async function findAllNamed(hg: Hg, name: string): Promise<Named[]> {
  const branchHeads = `(head() and ${onBranch(name)} - ${ON_ANY_TOPIC})`;
  const revsets: [NameKind, string][] = [
    ["bookmark", bookmarked(name)],
    ["branch", `max(${branchHeads} - closed()) or max(${branchHeads})`],
    ["topic", `max(${onTopic(name)} - obsolete())`],
  ];
  const found: Named[] = [];
  for (const [kind, revset] of revsets) {
    const [tip] = await hg.nodes(revset);
    if (tip) found.push({ kind, tip });
  }
  return found;
}

/**
 * Finds the bookmark, branch or topic of this name, and ignores tags. If there are several, prefers the one
 * that the user is working on.
 */
export async function findNamed(hg: Hg, name: string): Promise<Named | undefined> {
  const found = await findAllNamed(hg, name);
  if (found.length < 2) return found[0];
  const current = await currentNames(hg);
  const currentKind = (["bookmark", "topic", "branch"] as const).find((kind) => current[kind]);
  return found.find(({ kind }) => kind === currentKind && current[kind] === name) ?? found[0];
}
