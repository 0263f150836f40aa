import { createContext, type ReactNode, use } from "react";
import type { LineRange } from "../../domain/diff/anchor.ts";
import type { DiffFile } from "../../domain/diff/diffFile.ts";
import type { Note } from "../../domain/diff/rows.ts";

export interface ViewerNote extends Note {
  /** Its place is not known yet: it counts, and does not show. */
  pending?: boolean;
  /** An open issue. */
  open?: boolean;
  /** Stays in the page when it is out of view, as an editor must. */
  keep?: boolean;
  reply?: () => void;
  content: ReactNode;
}

/** What the page around the viewer supplies. A patch that is not on a server needs none of it. */
export interface Host {
  /** By file key. */
  notes?: ReadonlyMap<string, ViewerNote[]>;
  viewed?: ReadonlySet<string>;
  setViewed?: (file: DiffFile, viewed: boolean) => void;
  /** Files that start folded and are drawn faint. */
  excluded?: ReadonlySet<string>;
  /** Asks for the file to be replaced by its whole self. */
  loadWhole?: (file: DiffFile) => void;
  /** For the files that were asked for and could not be had: why not. */
  problems?: ReadonlyMap<string, string>;
  /** The reader has stopped at these files. */
  onReading?: (keys: string[]) => void;
  comment?: (file: DiffFile, range: LineRange, text?: string) => void;
  linkTo?: (file: DiffFile, range?: LineRange) => string;
  pictures?: (file: DiffFile) => ReactNode;
  /** Goes in the file's header. */
  fileControl?: (file: DiffFile) => ReactNode;
}

export const HostContext = createContext<Host>({});

export function useHost(): Host {
  return use(HostContext);
}
