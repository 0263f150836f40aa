import type { RequestDetail } from "../../../queries/request.ts";

export interface LandDialogProps {
  request: RequestDetail;
  onClose: () => void;
}
