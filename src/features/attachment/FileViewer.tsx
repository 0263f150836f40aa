import type { ReactNode } from "react";
import { CannotShow } from "../../widgets/attachment/CannotShow.tsx";
import type { ViewerProps } from "./viewerProps.ts";
import { WithComments } from "./WithComments.tsx";

/** Chooses the viewer for a kind of file. */
export function FileViewer(props: ViewerProps): ReactNode {
  switch (props.file.kind) {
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
