import { type ComponentProps, lazy, type ReactNode, Suspense } from "react";
import { Loading } from "../../components/EmptyState.tsx";
import { Notice } from "../../components/Notice.tsx";
import type { PictureViewer } from "../../widgets/picture/PictureViewer.tsx";

function NotLoaded(): ReactNode {
  return (
    <Notice banner tone="warn">
      The picture viewer did not load. Reload the page to try again.
    </Notice>
  );
}

const Viewer = lazy<typeof PictureViewer>(() =>
  import("../../widgets/picture/PictureViewer.tsx").then(
    (module) => ({ default: module.PictureViewer }),
    // If the script fails to load, show a notice, so that the rest of the diff stays usable.
    () => ({ default: NotLoaded }),
  ),
);

/** Most diffs have no picture, so the viewer's code is loaded only when a picture is shown. */
export function LazyPictureViewer(props: ComponentProps<typeof PictureViewer>): ReactNode {
  return (
    <Suspense fallback={<Loading />}>
      <Viewer {...props} />
    </Suspense>
  );
}
