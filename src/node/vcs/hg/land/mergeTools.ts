import { basename } from "node:path";
import type { Setting } from "../hg.ts";

/** Editors that wait for a person, though their settings need not say so. */
const EDITORS = /^(?:[gn]?vim?(?:diff)?|emacs\w*|nano|code|meld|kdiff3|editmerge)(?:\.exe)?$/;

export interface MergeTools {
  /** Settings that replace each tool that needs a person with Mercurial's own merge, which stops at a conflict. */
  overrides: string[];
  /** The user has set up a program that merges unattended. */
  hasProgram: boolean;
}

/** The user's merge tools apply as in `hg merge`, except those in which a person would write unreviewed code. */
export function readMergeTools(settings: Setting[]): MergeTools {
  const isEditor = (command: string): boolean => EDITORS.test(basename(command.split(" ")[0] ?? ""));
  const [configured, interactive] = [new Set<string>(), new Set<string>()];
  for (const { name, value, source } of settings) {
    const [section, tool = "", option] = name.split(".");
    if (section !== "merge-tools") continue;
    configured.add(tool);
    // Every tool in the list that comes with Mercurial is interactive.
    const isBundled = /mergetools\.rc:\d+$/.test(source);
    const hasWindow = option === "gui" && /^(?:1|yes|true|on|always)$/i.test(value);
    if (isBundled || hasWindow || isEditor(option === "executable" ? value : tool)) interactive.add(tool);
  }
  const needsPerson = (tool: string): boolean => interactive.has(tool) || isEditor(tool);

  const choices = settings.filter(({ name }) => name === "ui.merge" || name.startsWith("merge-patterns."));
  // ui.forcemerge is the only setting that outranks this variable.
  if (process.env.HGMERGE) choices.push({ name: "ui.forcemerge", value: process.env.HGMERGE, source: "" });
  const tools = [...configured, ...choices.map(({ value }) => value)];
  return {
    overrides: [
      ...[...interactive].map((tool) => `merge-tools.${tool}.disabled=true`),
      ...choices.filter(({ value }) => needsPerson(value)).map(({ name }) => `${name}=:merge`),
    ],
    hasProgram: tools.some((tool) => !needsPerson(tool) && !/^(?:internal)?:/.test(tool)),
  };
}
