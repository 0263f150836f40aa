// Decides what each commit's request needs. It makes no calls.

import { idOf, type TextType, type TypedText } from "../../api/index.ts";
import {
  bugsText,
  type Followed,
  followMessage,
  type MessageTexts,
  textsOf,
} from "../../domain/stack/followMessage.ts";
import { type MessageField, STACK_VERSION, type StackRecord } from "../../domain/stack/record.ts";
import { type Fields, splitList } from "../post/fields.ts";
import { currentFields, type Post, type Target } from "../post/post.ts";
import type { FoundCommit, Survey } from "./survey.ts";

/** What the user has decided for the whole stack. */
export interface StackChoices {
  /** For every request, but `dependsOn` is for the bottom one alone. */
  fields?: Pick<Fields, "people" | "groups" | "branch" | "dependsOn" | "changeDescription" | "custom">;
  /** For new requests, where `fields` has no value. */
  defaults?: Pick<Fields, "people" | "groups" | "branch">;
  /** The text type of the commit messages. */
  textType: TextType;
  /** Lets the commit messages replace text that was edited on the server. */
  overwrite?: boolean;
  publish?: Post["publish"];
}

export interface StackEntry extends FoundCommit {
  action: "create" | "update" | "keep" | "landed";
  /** What an update changes, such as "diff" and "summary". Empty if it only publishes a draft. */
  changes: string[];
  fields: Fields;
  /**
   * The dependencies to set, if they change. The request of the entry before is added to them when it has no
   * ID yet.
   */
  dependsOn?: { ids: string[]; andPrevious: boolean };
  /** The record to store, but for `below`, which may not exist yet. */
  newRecord: Omit<StackRecord, "below">;
}

export interface StackPlan extends Pick<Survey, "dropped" | "beneath"> {
  /** The bottom one first. */
  entries: StackEntry[];
  publish?: Post["publish"];
  warnings: string[];
}

const FIELD_NAMES: Record<MessageField, string> = {
  summary: "summary",
  description: "description",
  testingDone: "testing done",
  bugs: "bugs",
};
const NO_TEXTS: MessageTexts = { summary: "", description: "", testingDone: "", bugs: "" };

export function planStack(survey: Survey, choices: StackChoices): StackPlan {
  const { local, stack, dropped, beneath } = survey;
  const warnings = [...local.warnings, ...survey.warnings];

  const entries = survey.commits.map((found, index): StackEntry => {
    const { commit, target, record, isUploaded } = found;
    // A post that was cut short can leave a request with no fields yet.
    const now = target && currentFields(target).summary !== "" ? target : undefined;
    const followed = followMessage(
      textsOf(commit.message),
      now ? textsOnServer(now) : NO_TEXTS,
      now && record?.message,
      choices.overwrite,
    );
    const { stamps: _, ...traits } = commit.traits;
    const place = { stack, branch: local.branch, base: local.base, dropped: false };
    const newRecord = { version: STACK_VERSION, ...traits, ...place, message: followed.posted } as const;
    if (target?.status === "submitted")
      return { ...found, action: "landed", changes: [], fields: {}, newRecord };

    for (const field of followed.conflicts) {
      warnings.push(
        `#${target?.id} keeps the ${FIELD_NAMES[field]} that it has on the server, which the commit message does not match. To replace that, run: slipway post --stack -g`,
      );
    }
    const shared = now ? changedFields(now, choices) : fieldsOfNew(survey, index, choices);
    const dependsOn = changedDependencies(survey, index, choices);
    const changes = [
      !isUploaded && "diff",
      ...Object.keys(followed.changed).map((field) => FIELD_NAMES[field as MessageField]),
      (shared.people || shared.groups) && "reviewers",
      shared.branch && "branch",
      dependsOn && "dependencies",
    ].filter((change) => typeof change === "string");
    const hasDraftToPublish = choices.publish && target?.draft?.length;

    const fields = {
      ...messageFields(followed, choices.textType),
      ...shared,
      custom: choices.fields?.custom,
      changeDescription: target?.public ? choices.fields?.changeDescription : undefined,
    };
    const action = !target ? "create" : changes.length > 0 || hasDraftToPublish ? "update" : "keep";
    return { ...found, action, changes: target ? changes : [], fields, dependsOn, newRecord };
  });
  return { entries, dropped, beneath, publish: choices.publish, warnings };
}

export function needsPost({ action }: StackEntry): boolean {
  return action === "create" || action === "update";
}

/** What will happen to an entry, in a few words. */
export function describeEntry({ action, changes }: StackEntry): string {
  if (action === "update" && changes.length === 0) return "Publish its draft";
  return { create: "New", update: `Update ${changes.join(", ")}`, keep: "Unchanged", landed: "Landed" }[
    action
  ];
}

function textsOnServer(target: Target): MessageTexts {
  const { summary, description, testing_done, bugs_closed } = currentFields(target);
  return { summary, description, testingDone: testing_done, bugs: bugsText(bugs_closed) };
}

function messageFields({ changed }: Followed, type: TextType): Fields {
  const typed = (text?: string): TypedText | undefined => (text === undefined ? undefined : { text, type });
  return {
    summary: changed.summary,
    description: typed(changed.description),
    testingDone: typed(changed.testingDone),
    bugs: changed.bugs === undefined ? undefined : splitList(changed.bugs),
  };
}

function isSameSet<Item>(one: Item[], other: Item[]): boolean {
  return one.every((item) => other.includes(item)) && other.every((item) => one.includes(item));
}

function changedFields(target: Target, { fields: { people, groups, branch } = {} }: StackChoices): Fields {
  const now = currentFields(target);
  // The server ignores the case of a group's name.
  const folded = (names: string[]): string[] => names.map((name) => name.toLowerCase());
  return {
    people: people && !isSameSet(people, now.target_people.map(idOf)) ? people : undefined,
    groups: groups && !isSameSet(folded(groups), folded(now.target_groups.map(idOf))) ? groups : undefined,
    branch: branch === now.branch ? undefined : branch,
  };
}

/** Where nobody is named, a commit that joins a stack gets the reviewers of its nearest neighbour. */
function fieldsOfNew({ commits }: Survey, index: number, { fields, defaults }: StackChoices): Fields {
  const people = fields?.people ?? defaults?.people;
  const groups = fields?.groups ?? defaults?.groups;
  const branch = fields?.branch ?? defaults?.branch;
  const [neighbour] = [...commits.slice(0, index).reverse(), ...commits.slice(index + 1)].flatMap(
    ({ target }) => (target ? currentFields(target) : []),
  );
  if (people || groups || !neighbour) return { people, groups, branch };
  // An empty list would clear the server's default reviewers.
  const names = (links: { href: string }[]): string[] | undefined =>
    links.length > 0 ? links.map(idOf) : undefined;
  return { people: names(neighbour.target_people), groups: names(neighbour.target_groups), branch };
}

/** A request depends on the one below it, and on whatever outside the stack the user has added. */
function changedDependencies(survey: Survey, index: number, choices: StackChoices): StackEntry["dependsOn"] {
  const { target, record } = survey.commits[index] ?? {};
  const previous = survey.commits[index - 1];
  const below = previous ? previous.target?.id : survey.beneath;
  const now = target ? currentFields(target).depends_on.map((link) => Number(idOf(link))) : [];

  const members = [...survey.commits.map((each) => each.target), ...survey.dropped].map((each) => each?.id);
  const isOurs = (id: number): boolean => id === record?.below || members.includes(id);
  // The bottom request stays linked to what has landed under it. That spares its reviewers an update.
  const kept = now.filter((id) => !isOurs(id) || (!previous && !below && survey.landed.includes(id)));
  const given = previous ? [] : (choices.fields?.dependsOn ?? []);
  const ids = [...new Set([...kept, ...given, ...(below ? [below] : [])].map(String))];
  const andPrevious = previous !== undefined && below === undefined;
  return andPrevious || !isSameSet(ids, now.map(String)) ? { ids, andPrevious } : undefined;
}
