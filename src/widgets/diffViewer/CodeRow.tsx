import { Link2, MessageSquarePlus, PencilLine } from "lucide-react";
import { memo, type ReactNode, useMemo, useState } from "react";
import { Button } from "../../components/Button.tsx";
import { classes } from "../../components/classes.ts";
import type { LineRange } from "../../domain/diff/anchor.ts";
import { endingLabel } from "../../domain/diff/describeFile.ts";
import type { DiffFile } from "../../domain/diff/diffFile.ts";
import { rangesIn, type SearchMatch } from "../../domain/diff/find.ts";
import { type LineChange, lineChange } from "../../domain/diff/lineChange.ts";
import type { Move, Moves } from "../../domain/diff/moves.ts";
import { type DiffLine, isOneSided, otherSide, SIDES, type Side, textOn } from "../../domain/diff/patch.ts";
import type { LineRow, Row } from "../../domain/diff/rows.ts";
import { characterStart, cutText } from "../../domain/text/characters.ts";
import { formatCount } from "../../domain/text/plural.ts";
import { useActions } from "./actions.ts";
import { hangingStyle } from "./codeMetrics.ts";
import { useHost } from "./host.ts";
import styles from "./Line.module.css";
import { LineText, SIGNS } from "./LineText.tsx";
import { MAX_SHOWN_LENGTH } from "./rowHeights.ts";
import { useSyntax } from "./syntax.ts";

export interface CodeRowProps {
  row: Row & LineRow;
  tabWidth: number;
  /** Set only on the cursor's row, to the whole range of selected lines. */
  cursor?: LineRange;
  selected?: Side;
  /** The sides on which a thread covers this row. */
  commented?: Side | "both";
  moves?: Moves;
  pattern?: RegExp;
  /** The search's current match, if it is on this row. */
  found?: SearchMatch;
}

const KINDS = { same: "unchanged", added: "added", removed: "removed" };
/** At most this many search matches are marked on one line, to limit the number of DOM nodes. */
const MAX_MARKED_MATCHES = 20;
const CHARACTERS_BEFORE_MATCH = 20;

function describe(line: DiffLine, side: Side, change?: LineChange): string {
  const only = change?.only ? `, only its ${change.only} changed` : "";
  return `Line ${line[side]}, ${side} side, ${KINDS[line.kind]}${line.upstream ? " by a rebase" : ""}${only}`;
}

function LineNumber({ line, side }: { line: DiffLine | undefined; side: Side }): ReactNode {
  if (!line) return <span className={styles.number} />;
  return (
    <button
      type="button"
      tabIndex={-1}
      className={styles.number}
      data-number={line[side]}
      data-side={side}
      aria-label={describe(line, side)}
    />
  );
}

function MoveTag({ move, side, file }: { move: Move; side: Side; file: DiffFile }): ReactNode {
  const { goTo } = useActions();
  const place = move.file === file.key ? `line ${move.line}` : `${move.path.split("/").at(-1)}:${move.line}`;
  return (
    <button
      type="button"
      className={styles.moveTag}
      onClick={() => goTo({ file: move.file, side: otherSide(side), line: move.line })}
    >
      moved {side === "old" ? "to" : "from"} {place}
    </button>
  );
}

function CursorTools({ file, range }: { file: DiffFile; range: LineRange }): ReactNode {
  const [host, actions] = [useHost(), useActions()];
  const tool = { small: true, variant: "quiet", tabIndex: -1 } as const;
  if (!host.linkTo) return null;
  return (
    <span className={styles.tools}>
      {range.first === range.last && <span className={styles.touchHint}>Tap another number for a range</span>}
      <Button
        {...tool}
        icon={<MessageSquarePlus />}
        label="Comment on the selection"
        shortcut="diff.comment"
        onClick={() => actions.comment(file, range)}
      />
      {range.side === "new" && (
        <Button
          {...tool}
          icon={<PencilLine />}
          label="Suggest an edit"
          shortcut="diff.suggest"
          onClick={() => actions.suggest(file, range)}
        />
      )}
      <Button
        {...tool}
        icon={<Link2 />}
        label="Copy a link"
        shortcut="diff.copyLink"
        onClick={() => actions.copyLink(file, range)}
      />
    </span>
  );
}

function Cell({ side, line, ...props }: CodeRowProps & { side: Side; line: DiffLine }): ReactNode {
  const { row, pattern } = props;
  const { file, split } = row;
  const appliesToCell = (other: Side | "both" | undefined): boolean =>
    other !== undefined && (!split || other === side || other === "both");
  const cursor = appliesToCell(props.cursor?.side) ? props.cursor : undefined;
  const found = appliesToCell(props.found?.side) ? props.found : undefined;
  const partner = split ? row[otherSide(side)] : row.partner;
  const change = useMemo(() => lineChange(line, partner, row.block), [line, partner, row.block]);

  const fullText = textOn(line, side);
  const [showsWholeLine, setShowsWholeLine] = useState(false);
  // Long lines are cut short. If the current match is past the cut, show the text around the match instead.
  const start =
    !showsWholeLine && found && found.end > MAX_SHOWN_LENGTH
      ? characterStart(fullText, Math.max(0, found.start - CHARACTERS_BEFORE_MATCH))
      : 0;
  const text = showsWholeLine ? fullText : cutText(fullText.slice(start), MAX_SHOWN_LENGTH);
  const currentMatchStart = found && found.start - start;
  // An unchanged line is highlighted once, for both sides.
  const syntaxSide = line.kind === "same" && fullText === line.text ? "new" : side;
  const tokens = useSyntax(file, syntaxSide, line[syntaxSide]);
  const marks = (pattern ? rangesIn(text, pattern) : [])
    .filter((range, at) => at < MAX_MARKED_MATCHES || range.start === currentMatchStart)
    .map((range) => ({
      ...range,
      className: classes(styles.match, range.start === currentMatchStart && styles.current),
    }));

  const move = line.kind === "same" ? undefined : props.moves?.get(file.key)?.[side].get(line[side]);
  const ending = endingLabel(file, line, partner);
  return (
    // biome-ignore lint/a11y/useSemanticElements: a fieldset is for form controls
    <div
      role="group"
      className={classes(
        styles.cell,
        styles[line.upstream ? "upstream" : line.kind],
        move && styles.moved,
        change.only && styles.quiet,
        appliesToCell(props.commented) && styles.commented,
        appliesToCell(props.selected) && styles.selected,
      )}
      data-side={side}
      data-cursor={cursor && ""}
      tabIndex={cursor && -1}
      aria-label={
        cursor && `${describe(line, cursor.side, change)}: ${cutText(fullText.trim(), 200) || "blank"}`
      }
    >
      {(split || isOneSided(file) ? [side] : SIDES).map((each) => (
        <LineNumber key={each} line={row[each]} side={each} />
      ))}
      <div
        className={styles.text}
        data-side={side}
        data-sign={SIGNS[line.kind]}
        style={hangingStyle(fullText, props.tabWidth)}
      >
        {move?.first === line[side] && <MoveTag move={move} side={side} file={file} />}
        {line.upstream && <span className={styles.rebaseTag}>rebase</span>}
        {start > 0 && <span className={styles.tag}>…</span>}
        <LineText text={text} change={change} tokens={tokens} marks={marks} />
        {ending && <span className={styles.tag}>{ending}</span>}
        {text.length < fullText.length && (
          <button type="button" className={styles.tag} onClick={() => setShowsWholeLine(true)}>
            Show {formatCount(fullText.length - text.length)} more characters
          </button>
        )}
      </div>
      {cursor && <CursorTools file={file} range={cursor} />}
    </div>
  );
}

/** One row of code: a cell for each side, or one across both. */
export const CodeRow = memo(function CodeRow(props: CodeRowProps): ReactNode {
  const { row } = props;
  const sides: readonly Side[] = row.split ? SIDES : [row.new ? "new" : "old"];
  return sides.map((side) => {
    const line = row[side];
    return line ? (
      <Cell key={side} {...props} side={side} line={line} />
    ) : (
      <div key={side} className={styles.blank} />
    );
  });
});
