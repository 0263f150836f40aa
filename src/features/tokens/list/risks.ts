// What makes a token dangerous if it leaks, or likely to leak unnoticed.

import { listInWords } from "../../../domain/policy/words.ts";
import { plural } from "../../../domain/text/plural.ts";
import { DAY } from "../../../domain/time.ts";
import type { Token } from "../../../queries/tokens/tokens.ts";

export const UNUSED_DAYS = 90;

export interface Risks {
  fullAccess: boolean;
  noExpiry: boolean;
  unused: boolean;
}

/** A token that no longer works is no risk. One that was never used counts from the day it was made. */
export function risksOf(token: Token, hasFullAccess: boolean, now: number): Risks {
  const works = token.valid && !token.expired;
  return {
    fullAccess: works && hasFullAccess,
    noExpiry: works && !token.expires,
    unused: works && now - Date.parse(token.last_used ?? token.time_added) >= UNUSED_DAYS * DAY,
  };
}

/** Returns undefined if no token is risky. */
export function describeRisks(tokens: Risks[]): string | undefined {
  const part = (risk: keyof Risks, one: string, many: string): string[] => {
    const count = tokens.filter((risks) => risks[risk]).length;
    return count > 0 ? [plural(count, one, many)] : [];
  };
  const parts = [
    ...part("fullAccess", "has full access", "have full access"),
    ...part("noExpiry", "never expires", "never expire"),
    ...part(
      "unused",
      `has not been used for ${UNUSED_DAYS} days`,
      `have not been used for ${UNUSED_DAYS} days`,
    ),
  ];
  const risky = tokens.filter((risks) => Object.values(risks).includes(true)).length;
  return risky > 0 ? `${plural(risky, "token is", "tokens are")} risky: ${listInWords(parts)}.` : undefined;
}
