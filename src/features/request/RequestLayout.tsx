import { Outlet } from "@tanstack/react-router";
import type { ReactNode } from "react";

export function RequestLayout(_: { requestId: number }): ReactNode {
  return <Outlet />;
}
