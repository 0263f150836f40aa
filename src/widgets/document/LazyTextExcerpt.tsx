import { type ComponentProps, lazy, type ReactNode, Suspense } from "react";
import type TextExcerpt from "./TextExcerpt.tsx";

const Excerpt = lazy<(props: ComponentProps<typeof TextExcerpt>) => ReactNode>(() =>
  // A thread is still worth reading without its excerpt.
  import("./TextExcerpt.tsx").catch(() => ({ default: () => null })),
);

/** A TextExcerpt whose script is loaded only if the comment is on lines of a text attachment. */
export function LazyTextExcerpt(props: ComponentProps<typeof TextExcerpt>): ReactNode {
  return (
    props.place.extraData?.beginLineNum !== undefined && (
      <Suspense>
        <Excerpt {...props} />
      </Suspense>
    )
  );
}
