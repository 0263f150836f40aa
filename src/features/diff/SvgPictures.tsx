import { useQuery } from "@tanstack/react-query";
import { Image as ImageIcon } from "lucide-react";
import { type ReactNode, useMemo } from "react";
import { Button } from "../../components/Button.tsx";
import { useStore } from "../../components/useStore.ts";
import { SVG_TYPE } from "../../domain/attachments/fileKind.ts";
import type { DiffFile } from "../../domain/diff/diffFile.ts";
import type { Side } from "../../domain/diff/patch.ts";
import { textOf } from "../../domain/diff/wholeFile.ts";
import { createStore } from "../../domain/store.ts";
import { wholeFileQuery } from "../../queries/diff/queries.ts";
import { describeProblem } from "../../queries/problem.ts";
import { type DiffSource, sourceKey } from "../../sync/diff/revisions.ts";
import type { PictureVersion } from "../../widgets/picture/PictureViewer.tsx";
import { LazyPictureViewer } from "./LazyPictureViewer.tsx";
import styles from "./Pictures.module.css";

interface SvgProps {
  source: DiffSource;
  file: DiffFile;
}

/**
 * The SVG files that the user chose to see as pictures. This is not component state, because a row is
 * unmounted when it scrolls out of view.
 */
const shownFiles = createStore<string[]>([]);

function DrawnSvg({ source, file }: SvgProps): ReactNode {
  const { data, error } = useQuery(wholeFileQuery(source, file));
  const versions = useMemo(() => {
    const version = (label: string, side: Side): PictureVersion => {
      // Drop the XML declaration: it may name another encoding, and the text is encoded as UTF-8 below.
      const text =
        data &&
        textOf(data, side)
          .join("\n")
          .replace(/^\W*\?xml.*?\?>/s, "");
      return {
        label,
        file: text ? { bytes: new TextEncoder().encode(text), type: SVG_TYPE } : undefined,
        problem: error ? describeProblem(error) : text === "" ? "The diff has none of its text." : undefined,
      };
    };
    const [older, newer] = [version("Before", "old"), version("After", "new")];
    return file.status === "added"
      ? { newer }
      : file.status === "deleted"
        ? { newer: older }
        : { older, newer };
  }, [data, error, file.status]);
  return (
    <div className={styles.picture}>
      <LazyPictureViewer name={file.path} {...versions} />
    </div>
  );
}

/**
 * A button that shows an SVG file as pictures, before and after. Comments go on the file's lines, not the
 * pictures.
 */
export function SvgPictures({ source, file }: SvgProps): ReactNode {
  const key = JSON.stringify([sourceKey(source), file.key]);
  const shown = useStore(shownFiles);
  const isShown = shown.includes(key);
  const toggle = (): void => shownFiles.set(isShown ? shown.filter((each) => each !== key) : [...shown, key]);
  return (
    <div>
      <div className={styles.bar}>
        <Button small icon={<ImageIcon />} aria-pressed={isShown} onClick={toggle}>
          Show as a picture
        </Button>
      </div>
      {isShown && <DrawnSvg source={source} file={file} />}
    </div>
  );
}
