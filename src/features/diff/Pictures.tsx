import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import type { DiffFile } from "../../domain/diff/diffFile.ts";
import { picturesQuery } from "../../queries/diff/queries.ts";
import { describeProblem } from "../../queries/problem.ts";
import type { DiffSource } from "../../sync/diff/revisions.ts";
import styles from "./DiffPage.module.css";

interface PictureProps {
  label: string;
  path: string;
  address: string | undefined;
  /** The message to show if there is no picture. */
  missing: string;
}

function Picture({ label, path, address, missing }: PictureProps): ReactNode {
  const [size, setSize] = useState("");
  const [broken, setBroken] = useState(false);
  return (
    <figure>
      <figcaption>{[label, size].filter(Boolean).join(" · ")}</figcaption>
      {address && !broken ? (
        <img
          src={address}
          alt={`${path}, ${label.toLowerCase()}`}
          onLoad={({ currentTarget }) =>
            setSize(`${currentTarget.naturalWidth} × ${currentTarget.naturalHeight}`)
          }
          onError={() => setBroken(true)}
        />
      ) : (
        <p>{broken ? "This picture cannot be shown." : missing}</p>
      )}
    </figure>
  );
}

/** A changed picture, before and after. Its height is fixed, so nothing moves as it loads. */
export function Pictures({
  source,
  file,
  enabled,
}: {
  source: DiffSource;
  file: DiffFile;
  enabled: boolean;
}): ReactNode {
  const { data, error } = useQuery({ ...picturesQuery(source, file), enabled });
  const missing = error ? describeProblem(error) : data ? "This version was not uploaded with the diff." : "";
  return (
    <div className={styles.pictures}>
      {file.status !== "added" && (
        <Picture label="Before" path={file.oldPath} address={data?.old} missing={missing} />
      )}
      {file.status !== "deleted" && (
        <Picture label="After" path={file.path} address={data?.new} missing={missing} />
      )}
    </div>
  );
}
