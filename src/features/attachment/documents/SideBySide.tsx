import type { ReactNode } from "react";
import type { LoadedFile, ViewerProps } from "../viewerProps.ts";
import { WithComments } from "../WithComments.tsx";
import styles from "./Documents.module.css";

/** Lays out a kind of file that takes comments only as a whole. To compare two revisions, it shows both. */
export function SideBySide({
  show,
  ...props
}: ViewerProps & { show: (file: LoadedFile) => ReactNode }): ReactNode {
  const { file, older } = props;
  return (
    <WithComments {...props}>
      <div className={styles.sides}>
        {(older ? [older, file] : [file]).map((each) => (
          <div key={each.attachment.id} className={styles.side}>
            {older && <h3>Revision {each.attachment.revision}</h3>}
            {show(each)}
          </div>
        ))}
      </div>
    </WithComments>
  );
}
