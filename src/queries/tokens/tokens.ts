import { queryOptions } from "@tanstack/react-query";
import { type ApiToken, type Endpoint, hasStatus } from "../../api/index.ts";
import { patchQuery, queryClient } from "../client.ts";
import { server } from "../server.ts";
import { me } from "../session.ts";

/** A token without its secret, which the server sends with every answer and we never keep. */
export interface Token extends Omit<ApiToken, "token"> {
  /** The last characters of the secret, to tell tokens apart. */
  ending: string;
}

export interface TokenFields {
  note: string;
  policy: unknown;
  /** A time in ISO 8601, or null for never. */
  expires: string | null;
}

function withoutSecret({ token, ...rest }: ApiToken): Token {
  return { ...rest, ending: token.slice(-4) };
}

function myTokens(): Endpoint<ApiToken[]> {
  return server.at("api_tokens", { username: me() ?? "" });
}

/** The user's API tokens, newest first. Enable it only for someone who is signed in. */
export const tokensQuery = queryOptions({
  queryKey: ["tokens"],
  queryFn: async ({ signal }): Promise<Token[]> => {
    const tokens = await myTokens().all({}, { signal });
    return tokens.map(withoutSecret).sort((a, b) => b.id - a.id);
  },
  staleTime: 5000,
});

export async function fetchSecret(id: number): Promise<string> {
  return (await myTokens().item(id).get()).token;
}

/**
 * Puts the saved token into the list. After a failure the list is refetched, since the write may still have
 * happened.
 */
async function remember(write: Promise<{ toJSON(): ApiToken }>): Promise<Token> {
  try {
    const token = withoutSecret((await write).toJSON());
    patchQuery(tokensQuery.queryKey, (tokens) =>
      [token, ...tokens.filter(({ id }) => id !== token.id)].sort((a, b) => b.id - a.id),
    );
    return token;
  } catch (error) {
    void queryClient.invalidateQueries(tokensQuery);
    throw error;
  }
}

function toForm({ policy, ...rest }: Partial<TokenFields>): Record<string, unknown> {
  return { ...rest, policy: policy === undefined ? undefined : JSON.stringify(policy ?? {}) };
}

export function createToken(fields: TokenFields): Promise<Token> {
  return remember(myTokens().create(toForm(fields)).save());
}

/** Changes only the given fields. */
export function updateToken(id: number, fields: Partial<TokenFields>): Promise<Token> {
  return remember(myTokens().item(id).update(toForm(fields)));
}

/**
 * Deletes the token. The API also accepts `valid=0`, but answers 200 to that and leaves the token working.
 */
export async function revokeToken(id: number): Promise<void> {
  try {
    await myTokens().item(id).delete();
  } catch (error) {
    if (!hasStatus(error, 404)) throw error;
  }
  patchQuery(tokensQuery.queryKey, (tokens) => tokens.filter((token) => token.id !== id));
}

/** Creates a token with the note and the policy that token `id` has on the server now. */
export async function duplicateToken(id: number, expires: string | null): Promise<Token> {
  const { note, policy } = await myTokens().item(id).get();
  return createToken({ note, policy, expires });
}
