/**
 * Where the cursor is in a policy. Completion and help use it, and must work on text that is still
 * incomplete.
 */
import { getLocation, type Location } from "jsonc-parser";
import { findResource, isMethod, METHODS, type Method, RESOURCES, takesMethod } from "./catalogue.ts";
import { isTooLarge } from "./limits.ts";
import { ANY } from "./policy.ts";

type CursorContext =
  | { kind: "top" | "resource" | "list" }
  | { kind: "item"; resource: string }
  | { kind: "method"; resource: string; item?: string };

const MEANINGS: Record<Method | typeof ANY, string> = {
  GET: "Reads a list or an item.",
  POST: "Creates an item.",
  PUT: "Changes an item. Publishing and closing are changes too.",
  DELETE: "Deletes an item.",
  HEAD: "Reads only the headers. Goes with GET.",
  OPTIONS: "Asks which methods there are. Goes with GET.",
  [ANY]: "Every method that this section does not name.",
};

const KEY_HELP = new Map([
  ["resources", "Holds every section. What no section decides is allowed."],
  ["allow", 'Methods to let through. It blocks nothing by itself: for that, put "*" in "block".'],
  ["block", 'Methods to refuse. A method that is named wins over "*"; on a tie, "block" wins.'],
]);
const GLOBAL_HELP = "Rules for every resource, where its own sections do not decide.";

function locationAt(text: string, offset: number): Location | undefined {
  if (isTooLarge(text)) return undefined;
  try {
    return getLocation(text, offset);
  } catch {
    // Deeply nested text overflows the parser's stack, and this text has not been checked against our depth
    // limit.
    return undefined;
  }
}

function cursorContextOf({ path, isAtPropertyKey }: Location): CursorContext | undefined {
  if (path.length === 1) return isAtPropertyKey ? { kind: "top" } : undefined;
  if (path[0] !== "resources") return undefined;
  const resource = String(path[1]);
  // The global section has no level for items.
  const [item, ...inSection] = resource === ANY ? [ANY, ...path.slice(2)] : path.slice(2);
  if (!isAtPropertyKey) {
    const isEntry = inSection.length === 2 && typeof inSection[1] === "number";
    return isEntry ? { kind: "method", resource, item: item === ANY ? undefined : String(item) } : undefined;
  }
  if (path.length === 2) return { kind: "resource" };
  if (inSection.length === 0) return { kind: "item", resource };
  return inSection.length === 1 ? { kind: "list" } : undefined;
}

export interface Suggestion {
  name: string;
  help: string;
  /** What follows a new key, with `|` for the cursor. */
  value?: string;
}

const SECTION = '{ "allow": [|] }';

function suggestionsFor(cursor: CursorContext): Suggestion[] {
  const key = (name: string, value: string): Suggestion => ({ name, help: KEY_HELP.get(name) ?? "", value });
  switch (cursor.kind) {
    case "top":
      return [key("resources", "{|}")];
    case "resource":
      return [
        { name: ANY, help: GLOBAL_HELP, value: SECTION },
        ...RESOURCES.filter(({ closedToTokens }) => !closedToTokens).map(({ id, label }) => ({
          name: id,
          help: label,
          value: `{ "*": ${SECTION} }`,
        })),
      ];
    case "item":
      return [{ name: ANY, help: `The list and every item of ${cursor.resource}.`, value: SECTION }];
    case "list":
      return [key("allow", "[|]"), key("block", "[|]")];
    case "method": {
      const resource = findResource(cursor.resource);
      const methods = METHODS.filter((method) => !resource || takesMethod(resource, method, cursor.item));
      return [...methods, ANY as typeof ANY].map((name) => ({ name, help: MEANINGS[name] }));
    }
  }
}

export function suggestionsAt(text: string, offset: number): Suggestion[] {
  const location = locationAt(text, offset);
  const cursor = location && cursorContextOf(location);
  return cursor ? suggestionsFor(cursor) : [];
}

function resourceHelp(id: string): string | undefined {
  const resource = findResource(id);
  if (!resource) return undefined;
  const address = `/api/${resource.path.replaceAll("{}", "…")}`;
  return `Covers ${resource.label}, at ${address}. The server answers ${resource.methods.join(", ")}.`;
}

/** What the key or the method at an offset means. */
export function helpAt(text: string, offset: number): string | undefined {
  const location = locationAt(text, offset);
  const cursor = location && cursorContextOf(location);
  const node = location?.previousNode;
  if (!cursor || !node || offset > node.offset + node.length) return undefined;
  const name: unknown = node.value;
  if (cursor.kind === "method") return name === ANY || isMethod(name) ? MEANINGS[name] : undefined;
  if (cursor.kind === "resource" && name !== ANY) return resourceHelp(String(name));
  if (cursor.kind === "item" && name !== ANY) {
    return `Rules for one item of ${cursor.resource}, named as in its address. They come before "*".`;
  }
  return suggestionsFor(cursor).find((suggestion) => suggestion.name === name)?.help;
}
