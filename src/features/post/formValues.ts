// Converts the Post form's values: from a commit message or a request, and to API fields or options.

import { idOf, readText, type TypedText } from "../../api/index.ts";
import type { Edits, FormValues } from "../../queries/post/edits.ts";
import type { PostDefaults } from "../../workflows/post/defaults.ts";
import { type Fields, guessFields, splitList } from "../../workflows/post/fields.ts";
import { currentFields, type Target } from "../../workflows/post/post.ts";

export function guessedValues(message: string, defaults: PostDefaults): FormValues {
  const empty: TypedText = { text: "", type: defaults.markdown ? "markdown" : "plain" };
  const fromMessage = guessFields({}, message, {
    summary: true,
    description: true,
    others: true,
    type: empty.type,
  });
  return {
    summary: fromMessage.summary ?? "",
    description: fromMessage.description ?? empty,
    testingDone: fromMessage.testingDone ?? empty,
    changeDescription: empty,
    people: defaults.targetPeople ?? "",
    groups: defaults.targetGroups ?? "",
    branch: defaults.branch ?? "",
    bugs: fromMessage.bugs?.join(", ") ?? "",
    dependsOn: defaults.dependsOn ?? "",
  };
}

export function valuesOf(target: Target): FormValues {
  const fields = currentFields(target);
  return {
    summary: fields.summary,
    description: readText(fields, "description"),
    testingDone: readText(fields, "testing_done"),
    changeDescription: readText(fields, "changedescription"),
    people: fields.target_people.map(idOf).join(", "),
    groups: fields.target_groups.map(idOf).join(", "),
    branch: fields.branch,
    bugs: fields.bugs_closed.join(", "),
    dependsOn: fields.depends_on.map(idOf).join(", "),
  };
}

/**
 * An update sends only the edited fields. A new request omits empty lists, since sending them would clear its
 * default reviewers.
 */
export function fieldsToSend(values: FormValues, edits: Edits, target: Target | undefined): Fields {
  const { people, groups, bugs, dependsOn, changeDescription, ...texts } = target ? edits : values;
  const list = (text: string | undefined): string[] | undefined =>
    text === undefined || (!target && text.trim() === "") ? undefined : splitList(text);
  return {
    ...texts,
    changeDescription: target?.public ? changeDescription : undefined,
    people: list(people),
    groups: list(groups),
    bugs: list(bugs),
    dependsOn: list(dependsOn),
  };
}

const OPTIONS: Record<keyof FormValues, string> = {
  summary: "--summary",
  description: "--description",
  testingDone: "--testing-done",
  changeDescription: "-m",
  people: "--target-people",
  groups: "--target-groups",
  branch: "--branch",
  bugs: "--bugs-closed",
  dependsOn: "--depends-on",
};

/**
 * Returns the command-line options that make the same edits. The command guesses the other fields as the page
 * does.
 */
export function editWords(edits: Edits): string[] {
  const words = Object.entries(edits).flatMap(([name, value]) => {
    const isList = ["people", "groups", "bugs", "dependsOn"].includes(name);
    const text = typeof value !== "string" ? value.text : isList ? splitList(value).join(",") : value;
    return text ? [OPTIONS[name as keyof FormValues], text] : [];
  });
  const isMarkdown = Object.values(edits).some(
    (value) => typeof value !== "string" && value.type === "markdown",
  );
  return isMarkdown ? [...words, "--markdown"] : words;
}
