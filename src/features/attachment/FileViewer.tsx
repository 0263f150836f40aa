import { lazy, type ReactNode, Suspense } from "react";
import { Loading } from "../../components/EmptyState.tsx";
import { CannotShow } from "../../widgets/attachment/CannotShow.tsx";
import { Player } from "./documents/Player.tsx";
import { SideBySide } from "./documents/SideBySide.tsx";
import { PictureFileViewer } from "./PictureFileViewer.tsx";
import type { ViewerProps } from "./viewerProps.ts";
import { WithComments } from "./WithComments.tsx";

const TextViewer = lazy(() => import("./documents/TextViewer.tsx"));
const PdfDocument = lazy(() => import("./documents/PdfDocument.tsx"));

/** Chooses the viewer for a kind of file. */
export function FileViewer(props: ViewerProps): ReactNode {
  switch (props.file.kind) {
    case "text":
    case "markdown":
      return (
        <Suspense fallback={<Loading />}>
          <TextViewer {...props} />
        </Suspense>
      );
    case "pdf":
      return (
        <Suspense fallback={<Loading />}>
          <SideBySide {...props} show={(file) => <PdfDocument file={file} />} />
        </Suspense>
      );
    case "video":
    case "audio":
      return <SideBySide {...props} show={(file) => <Player file={file} />} />;
    case "picture":
      return <PictureFileViewer {...props} />;
    default:
      return (
        <WithComments {...props}>
          <CannotShow attachment={props.file.attachment}>
            Slipway has no viewer for this kind of file.
          </CannotShow>
        </WithComments>
      );
  }
}
