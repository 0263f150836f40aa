import { Api, type Json, type TestServer, type TestUser } from "../support/index.ts";

export function tokenApi(rb: TestServer, secret: string): Api {
  return new Api(rb.url, { authorization: `token ${secret}` });
}

/** The same caller by cookie, which saves the server from opening a session at each call. */
export async function keepingSession(api: Api): Promise<Api> {
  const cookies = (await api.fetch("session/")).headers.getSetCookie();
  return new Api(api.siteUrl, { cookie: cookies.map((cookie) => cookie.split(";")[0]).join("; ") });
}

export async function tokensOf(user: TestUser): Promise<Json[]> {
  return (await user.api.get(`users/${user.username}/api-tokens/`)).api_tokens;
}
