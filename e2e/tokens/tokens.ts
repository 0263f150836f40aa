import {
  Api,
  test as base,
  type Json,
  type Locator,
  type Page,
  type TestServer,
  type TestUser,
} from "../support/index.ts";

/** `ann` is signed in. */
export const test = base.extend<{ ann: TestUser }>({
  async ann({ rb, signIn }, use) {
    const ann = await rb.user("ann");
    await signIn(ann);
    await use(ann);
  },
});

export function tokenApi(rb: TestServer, secret: string): Api {
  return new Api(rb.url, { authorization: `token ${secret}` });
}

/** The same caller by cookie, which saves the server from opening a session at each call. */
export async function keepingSession(api: Api): Promise<Api> {
  const cookies = (await api.fetch("session/")).headers.getSetCookie();
  return new Api(api.siteUrl, { cookie: cookies.map((cookie) => cookie.split(";")[0]).join("; ") });
}

/** Oldest first. */
export async function tokensOf(user: TestUser): Promise<Json[]> {
  const { api_tokens } = await user.api.get(`users/${user.username}/api-tokens/`);
  return api_tokens.sort((a: Json, b: Json) => a.id - b.id);
}

export async function addToken(
  user: TestUser,
  note: string,
  policy: unknown,
  expires?: string,
): Promise<Json> {
  const fields = { note, policy: JSON.stringify(policy), expires };
  return (await user.api.post(`users/${user.username}/api-tokens/`, fields)).api_token;
}

export function button(scope: Page | Locator, name: string): Locator {
  return scope.getByRole("button", { name, exact: true });
}
