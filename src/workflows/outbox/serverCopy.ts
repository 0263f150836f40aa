import type { EditContent } from "./edit.ts";

/** Reads and writes the value on the server that one edit changes. */
export interface ServerCopy {
  /** What the server has now. Absent where there is nothing to overwrite. */
  read?: () => Promise<EditContent>;
  /** Stores the edit's content. It relies on what `read` found. */
  write: () => Promise<void>;
}
