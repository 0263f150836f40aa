import type { BridgedInfo } from "../../../queries/bridge.ts";
import type { RequestDetail } from "../../../queries/request.ts";

export interface WorkTreeProps {
  request: RequestDetail;
  tree: BridgedInfo;
}
