// A link that opens an API call in the explorer.

import { Link } from "@tanstack/react-router";
import type { ReactNode } from "react";

export function CallLink({ call, children }: { call: string; children: ReactNode }): ReactNode {
  return (
    <Link to="/console" search={{ call: call || undefined }} activeOptions={{ exact: true }}>
      {children}
    </Link>
  );
}
