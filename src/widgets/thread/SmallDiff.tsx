import { type ReactNode, use, useMemo, useState } from "react";
import { classes } from "../../components/classes.ts";
import { useHighlight } from "../../components/highlight/Code.tsx";
import { useIsPrinting } from "../../components/printing.ts";
import type { LineRange } from "../../domain/diff/anchor.ts";
import { lineChanges } from "../../domain/diff/excerpt.ts";
import type { DiffLine } from "../../domain/diff/patch.ts";
import { inRange } from "../../domain/diff/rows.ts";
import { cutText } from "../../domain/text/characters.ts";
import { plural } from "../../domain/text/plural.ts";
import { codeStyle, hangingStyle } from "../diffViewer/codeMetrics.ts";
import { HasMatchContext } from "../diffViewer/host.ts";
import styles from "../diffViewer/Line.module.css";
import { LineText, SIGNS } from "../diffViewer/LineText.tsx";
import { usePreferences } from "../diffViewer/preferences.ts";
import own from "./Excerpt.module.css";

/** Only this many lines are shown at first, so that a comment on a whole file does not fill the page. */
export const SHORT_LINES = 12;
const MAX_LINES = 500;
const MAX_LENGTH = 500;

/** False if the lines are too many or too long to be shown in full, even when expanded. */
export function fitsSmallDiff(lines: DiffLine[]): boolean {
  return lines.length <= MAX_LINES && lines.every(({ text }) => text.length <= MAX_LENGTH);
}

interface SmallDiffProps {
  lines: DiffLine[];
  path: string;
  /** For lines that include context: those that the comment is on. They are marked, and nothing is folded. */
  commented?: LineRange;
}

/** A few lines of a diff, unified and not interactive. */
export function SmallDiff({ lines, path, commented }: SmallDiffProps): ReactNode {
  const [isUnfolded, setIsUnfolded] = useState(false);
  const [preferences, isPrinting, hasMatch] = [usePreferences(), useIsPrinting(), use(HasMatchContext)];
  const isExpanded = isUnfolded || isPrinting || hasMatch || commented !== undefined;
  const shown = lines.slice(0, isExpanded ? MAX_LINES : SHORT_LINES);
  const texts = shown.map(({ text }) => (text.length > MAX_LENGTH ? `${cutText(text, MAX_LENGTH)}…` : text));
  const tokens = useHighlight(texts.join("\n"), preferences.syntaxColours ? path : undefined);
  const changes = useMemo(() => lineChanges(lines.slice(0, MAX_LINES)), [lines]);
  const hiddenCount = lines.length - shown.length;
  return (
    <div style={codeStyle(preferences)}>
      {shown.map((line, at) => (
        <div
          key={`${line.kind} ${line.old} ${line.new}`}
          className={classes(
            styles.cell,
            styles[line.kind],
            changes.get(line)?.only && styles.quiet,
            commented && inRange(line, commented) && styles.commented,
          )}
        >
          <span className={styles.number} data-number={line.kind === "removed" ? line.old : line.new} />
          <div
            className={styles.text}
            data-sign={SIGNS[line.kind]}
            style={hangingStyle(line.text, preferences.tabWidth)}
          >
            {line.kind !== "same" && <span className={`visually-hidden ${own.kind}`}>{line.kind}: </span>}
            <LineText text={texts[at] ?? ""} change={changes.get(line)} tokens={tokens[at]} />
          </div>
        </div>
      ))}
      {hiddenCount > 0 && (
        <button type="button" className={own.more} disabled={isExpanded} onClick={() => setIsUnfolded(true)}>
          {plural(hiddenCount, "more line")}
        </button>
      )}
    </div>
  );
}
