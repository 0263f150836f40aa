import { Link } from "@tanstack/react-router";
import { SearchX } from "lucide-react";
import type { ReactNode } from "react";
import { buttonClass } from "../../../components/Button.tsx";
import { EmptyState } from "../../../components/EmptyState.tsx";
import { tokenDrafts } from "../../../queries/tokens/drafts.ts";
import type { Token } from "../../../queries/tokens/tokens.ts";
import { WithTokens } from "../WithTokens.tsx";
import { TokenEditor } from "./TokenEditor.tsx";

interface TokenPageProps {
  /** A token's ID, or "new". */
  id: string;
  /** The ID of the token that a new one starts from. */
  from?: string;
}

export function TokenPage({ id, from }: TokenPageProps): ReactNode {
  const draftKey = id === "new" && from ? `new:${from}` : id;
  const editor = (tokens: Token[]): ReactNode => {
    const token = tokens.find((each) => String(each.id) === id);
    const source = token ?? tokens.find((each) => String(each.id) === from);
    // An unsaved edit is kept when its token is revoked, and can be saved as a new token.
    if (source || draftKey === "new" || Object.hasOwn(tokenDrafts.get(), draftKey)) {
      const isOrphan = id !== "new" && !token;
      return (
        <TokenEditor key={draftKey} draftKey={draftKey} token={token} source={source} isOrphan={isOrphan} />
      );
    }
    const back = (
      <Link to="/tokens/" className={buttonClass()}>
        Go to your tokens
      </Link>
    );
    return (
      <EmptyState icon={<SearchX />} title="You have no such token" actions={back}>
        It may have been revoked.
      </EmptyState>
    );
  };
  return <WithTokens>{editor}</WithTokens>;
}
