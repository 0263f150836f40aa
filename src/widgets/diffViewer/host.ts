import { createContext, type ReactNode, use } from "react";
import type { TypedText } from "../../api/index.ts";
import type { LineRange } from "../../domain/diff/anchor.ts";
import type { DiffFile } from "../../domain/diff/diffFile.ts";
import type { Side } from "../../domain/diff/patch.ts";
import type { Annotation } from "../../domain/diff/rows.ts";

export interface ViewerAnnotation extends Annotation {
  /** Its line is not known yet, so it is counted but not shown. */
  pending?: boolean;
  /** Whether it is an open issue. */
  open?: boolean;
  /** Keeps it mounted when it is scrolled out of view, which an open editor needs. */
  keep?: boolean;
  /** The texts of its comments, for "Find in the diff" to search. */
  texts: TypedText[];
  reply?: () => void;
  content: ReactNode;
}

/** What the page around the viewer supplies. A patch that is not on a server needs none of it. */
export interface Host {
  /** By file key. */
  annotations?: ReadonlyMap<string, ViewerAnnotation[]>;
  viewed?: ReadonlySet<string>;
  setViewed?: (file: DiffFile, viewed: boolean) => void;
  /** Files that start folded and are dimmed. */
  excluded?: ReadonlySet<string>;
  /**
   * Asks the page to replace the file with its full contents, including the lines that the patch leaves out.
   */
  loadWhole?: (file: DiffFile) => void;
  /** Why a file's full contents could not be loaded, by file key. */
  problems?: ReadonlyMap<string, string>;
  /** Called when scrolling has stopped with these files in view. */
  onReading?: (keys: string[]) => void;
  comment?: (file: DiffFile, range: LineRange, text?: string) => void;
  download?: (file: DiffFile, side: Side) => void;
  linkTo?: (file: DiffFile, range?: LineRange) => string;
  pictures?: (file: DiffFile) => ReactNode;
  /** Renders an extra control in the file's header. */
  fileControl?: (file: DiffFile) => ReactNode;
  /** Opens a Markdown file rendered. */
  showRendered?: (file: DiffFile) => void;
}

export const HostContext = createContext<Host>({});

export function useHost(): Host {
  return use(HostContext);
}

/** True inside the thread that holds the current search match. That thread must show all of its content. */
export const HasMatchContext = createContext(false);
