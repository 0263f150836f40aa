import { basename } from "node:path";
import type { Setting } from "../hg.ts";

/** Programs that are interactive even when their settings do not say so. */
const EDITORS = /^(?:[gn]?vim?(?:diff)?|emacs\w*|nano|code|meld|kdiff3|editmerge)(?:\.exe)?$/;

export interface MergeTools {
  /**
   * Settings that replace every interactive tool with Mercurial's built-in merge, which stops at a conflict.
   */
  overrides: string[];
  /** Whether the user has set up an external merge program that is not interactive. */
  hasProgram: boolean;
}

/**
 * The user's merge tools apply as in `hg merge`, except interactive ones, since nobody would review the edits
 * made in them.
 */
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
  const isInteractive = (tool: string): boolean => interactive.has(tool) || isEditor(tool);

  const choices = settings.filter(({ name }) => name === "ui.merge" || name.startsWith("merge-patterns."));
  // To override HGMERGE we must set ui.forcemerge, the only setting with a higher priority.
  if (process.env.HGMERGE) choices.push({ name: "ui.forcemerge", value: process.env.HGMERGE, source: "" });
  const tools = [...configured, ...choices.map(({ value }) => value)];
  return {
    overrides: [
      ...[...interactive].map((tool) => `merge-tools.${tool}.disabled=true`),
      ...choices.filter(({ value }) => isInteractive(value)).map(({ name }) => `${name}=:merge`),
    ],
    hasProgram: tools.some((tool) => !isInteractive(tool) && !/^(?:internal)?:/.test(tool)),
  };
}
