import { type Form, type TextType, type TypedText, textFields } from "../../api/index.ts";
import { fieldsFromMessage } from "../../domain/text/commitMessage.ts";

/** What to set on the request. A field that is left out stays as it is. */
export interface Fields {
  summary?: string;
  description?: TypedText;
  testingDone?: TypedText;
  changeDescription?: TypedText;
  branch?: string;
  bugs?: string[];
  dependsOn?: string[];
  groups?: string[];
  people?: string[];
  /** Custom fields, by their key in `extra_data`. */
  custom?: Record<string, string>;
}

/** Which fields may be taken from the commit messages. */
export interface Guesses {
  summary: boolean;
  description: boolean;
  others: boolean;
  /** The text type of the commit messages. */
  type: TextType;
}

/** Splits names as the server does, at commas and spaces. */
export function splitList(text: string): string[] {
  return [...new Set(text.split(/[,\s]+/).filter(Boolean))];
}

/** Fills in the missing fields from the commit messages. */
export function guessFields(given: Fields, message: string, guesses: Guesses): Fields {
  if (message.trim() === "") return given;
  const found = fieldsFromMessage(message);
  const guessesSummary = guesses.summary && !given.summary;
  // If the message's first line is not used as the summary, keep it at the top of the description.
  const keepsFirstLine = guessesSummary || found.description.startsWith(found.summary);
  const description = keepsFirstLine ? found.description : `${found.summary}\n\n${found.description}`;
  const typed = (text: string | undefined): TypedText | undefined =>
    text ? { text, type: guesses.type } : undefined;
  return {
    ...given,
    summary: guessesSummary ? found.summary : given.summary,
    description: given.description ?? (guesses.description ? typed(description) : undefined),
    testingDone: given.testingDone ?? (guesses.others ? typed(found.testingDone) : undefined),
    bugs: given.bugs ?? (guesses.others && found.bugsClosed ? splitList(found.bugsClosed) : undefined),
  };
}

export function draftForm(fields: Fields): Form {
  const custom = Object.entries(fields.custom ?? {}).map(([name, value]) => [`extra_data.${name}`, value]);
  return {
    ...Object.fromEntries(custom),
    summary: fields.summary,
    ...(fields.description && textFields("description", fields.description)),
    ...(fields.testingDone && textFields("testing_done", fields.testingDone)),
    ...(fields.changeDescription && textFields("changedescription", fields.changeDescription)),
    branch: fields.branch,
    bugs_closed: fields.bugs,
    depends_on: fields.dependsOn,
    target_groups: fields.groups,
    target_people: fields.people,
  };
}
