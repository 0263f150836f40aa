import { Api } from "./api.ts";

export class TestUser {
  readonly api: Api;

  constructor(
    siteUrl: string,
    readonly id: number,
    readonly username: string,
    readonly password: string,
  ) {
    this.api = new Api(siteUrl, { authorization: `Basic ${btoa(`${username}:${password}`)}` });
  }

  /** Creates an API token and returns its secret. Without a policy it has full access. */
  async token(policy: unknown = {}, note = "test"): Promise<string> {
    const path = `users/${this.username}/api-tokens/`;
    return (await this.api.post(path, { note, policy: JSON.stringify(policy) })).api_token.token;
  }
}
