import { useMemo } from "react";
import { useStore } from "../../../components/useStore.ts";
import { policyText } from "../../../domain/policy/format.ts";
import { PRESETS } from "../../../domain/policy/presets.ts";
import { localDay } from "../../../domain/time.ts";
import { setTokenDraft, type TokenDraft, tokenDrafts } from "../../../queries/tokens/drafts.ts";
import type { Token } from "../../../queries/tokens/tokens.ts";
import { renewedExpiry } from "../expiry.ts";

export type TokenValues = Required<Omit<TokenDraft, "setAside">>;

export interface TokenForm {
  /** What the form holds before any edit. */
  start: TokenValues;
  draft: TokenDraft;
  values: TokenValues;
  change: (fields: TokenDraft) => void;
}

/** `source` is the token being edited or duplicated. Any other new token starts with the least access. */
function startingValues(token: Token | undefined, source: Token | undefined): TokenValues {
  const text = policyText(source ? source.policy : PRESETS.readOnly.policy);
  if (token) return { text, note: token.note, expiry: token.expires && localDay(Date.parse(token.expires)) };
  return {
    text,
    note: source ? `Copy of ${source.note}` : "",
    expiry: source ? renewedExpiry(source) : null,
  };
}

/** Returns the form's values: the token's saved fields, overridden by any unsaved edit. */
export function useTokenForm(
  draftKey: string,
  token: Token | undefined,
  source: Token | undefined,
): TokenForm {
  const start = useMemo(() => startingValues(token, source), [token, source]);
  const draft = useStore(tokenDrafts)[draftKey] ?? {};
  const change = (fields: TokenDraft): void => {
    const entries = Object.entries({ ...tokenDrafts.get()[draftKey], ...fields });
    const changed = entries.filter(([name, value]) => value !== start[name as keyof TokenValues]);
    setTokenDraft(draftKey, Object.fromEntries(changed));
  };
  return { start, draft, values: { ...start, ...draft }, change };
}
