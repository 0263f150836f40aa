import { type ReactNode, useCallback, useMemo, useState } from "react";
import { useReadingPlace } from "../../components/scroll/useReadingPlace.ts";
import { PatchViewer } from "../../widgets/diffViewer/PatchViewer.tsx";
import { useChoices } from "./choices.ts";
import styles from "./Post.module.css";
import { PostForm } from "./PostForm.tsx";
import { type Outcome, PostOutcome } from "./PostOutcome.tsx";
import type { Destination, Source } from "./source.ts";

const NONE: string[] = [];

interface PostLayoutProps {
  /** The controls that choose the change. */
  children: ReactNode;
  source?: Source;
  /** A patch to preview while there is no source yet. */
  preview?: Uint8Array;
  /** The source shown is about to be replaced, so it must not be posted. */
  isChanging?: boolean;
  destination?: Destination;
  placeholder: ReactNode;
}

/** The Post page's layout: the form on one side and the diff on the other, and then the result of posting. */
export function PostLayout(props: PostLayoutProps): ReactNode {
  const { children, source, destination, isChanging = false } = props;
  const preview = source?.preview ?? props.preview;
  const [, choose] = useChoices();
  const [outcome, setOutcome] = useState<Outcome>();
  const [unticked, setUnticked] = useState<Record<string, string[]>>({});
  const side = useReadingPlace<HTMLDivElement>("post");
  const name = source?.name ?? "";
  const excludedPaths = unticked[name] ?? NONE;
  const excluded = useMemo(() => new Set(excludedPaths), [excludedPaths]);

  const fileControl = useCallback(
    ({ path }: { path: string }): ReactNode => (
      <input
        type="checkbox"
        aria-label={`Include ${path}`}
        title="Include this file"
        checked={!excludedPaths.includes(path)}
        onChange={({ target }) =>
          setUnticked({
            [name]: target.checked
              ? excludedPaths.filter((other) => other !== path)
              : [...excludedPaths, path],
          })
        }
      />
    ),
    [name, excludedPaths],
  );

  if (outcome) {
    const back = (): void => {
      choose({ request: undefined, update: undefined });
      setOutcome(undefined);
    };
    return <PostOutcome outcome={outcome} onBack={back} />;
  }
  return (
    <div className={styles.page}>
      <div ref={side} className={styles.side}>
        <div className={styles.section}>{children}</div>
        {source && destination && (
          <PostForm
            source={source}
            destination={destination}
            excluded={excluded}
            isChanging={isChanging}
            onPosted={setOutcome}
          />
        )}
      </div>
      <section aria-label="The change" className={styles.preview}>
        {preview ? (
          <PatchViewer patch={preview} fileControl={fileControl} excluded={excluded} />
        ) : (
          props.placeholder
        )}
      </section>
    </div>
  );
}
