import { randomBytes } from "node:crypto";
import { join } from "node:path";
import { Api, type Fields, type Json } from "./api.ts";
import { type Files, GitRepository } from "./gitRepository.ts";
import { type RevisionOptions, TestRequest } from "./reviewRequest.ts";
import { TestUser } from "./user.ts";

export const ADMIN = { id: 1, username: "admin", password: "admin-password" };

/** What another process needs to use a running server. */
export interface ServerHandle {
  url: string;
  /** The site. Its bin/ is first on the server's PATH, and its conf/ on the server's Python path. */
  folder: string;
  /** The server's own interpreter. */
  python: string;
  secret: string;
}

export interface RequestOptions extends RevisionOptions {
  /** A Git repository of ours, or the id of any other, with `diff`. Without one the request has no diff. */
  repository?: GitRepository | number;
  /** Uploads commit by commit. */
  history?: boolean;
  summary?: string;
  description?: string;
  reviewers?: TestUser[];
  groups?: string[];
}

/** Tests share a server, so every name that they make is their own. */
export function uniqueName(stem: string): string {
  return `${stem}-${randomBytes(4).toString("hex")}`;
}

/** A real Review Board, and the ways to put things on it. */
export class TestServer {
  readonly url: string;
  readonly admin: TestUser;
  readonly anonymous: Api;

  constructor(
    readonly handle: ServerHandle,
    private readonly localSiteName?: string,
  ) {
    this.url = localSiteName ? `${handle.url}s/${localSiteName}/` : handle.url;
    this.admin = new TestUser(this.url, ADMIN.id, ADMIN.username, ADMIN.password);
    this.anonymous = new Api(this.url);
  }

  /**
   * Runs Python inside the server, as one transaction. It reads `args` and may set `result` to anything JSON.
   * Other tests' writes wait meanwhile, so seed in pieces of a few seconds.
   */
  async python(code: string, args: unknown = null): Promise<Json> {
    const indent = /^ */.exec(code.replace(/^\s*\n/, ""))?.[0] ?? "";
    const response = await fetch(new URL("/_python", this.url), {
      method: "POST",
      headers: { "x-secret": this.handle.secret },
      body: JSON.stringify({ code: code.replace(new RegExp(`^${indent}`, "gm"), ""), args }),
    });
    if (!response.ok) throw new Error(await response.text());
    return response.json();
  }

  /** A new user, whose name starts with `stem`. `fields` are those of Django's User, such as `first_name`. */
  async user(stem = "user", fields: Record<string, string | boolean> = {}): Promise<TestUser> {
    const account = { username: uniqueName(stem), password: uniqueName("password") };
    const id = await this.python(
      `
      from django.contrib.auth.models import User
      from reviewboard.site.models import LocalSite
      user = User.objects.create_user(**args["user"])
      if args["site"]:
          LocalSite.objects.get(name=args["site"]).users.add(user)
      result = user.pk`,
      {
        user: { ...account, email: `${account.username}@example.com`, ...fields },
        site: this.localSiteName ?? null,
      },
    );
    return new TestUser(this.url, id, account.username, account.password);
  }

  /** A new group. Gives its name. */
  async group(stem = "group", members: TestUser[] = [], fields: Fields = {}): Promise<string> {
    const name = uniqueName(stem);
    await this.admin.api.post("groups/", { name, display_name: name, ...fields });
    for (const { username } of members) await this.admin.api.post(`groups/${name}/users/`, { username });
    return name;
  }

  /** A new Local Site on this server. Users made through the result are its members. */
  async localSite(stem = "team"): Promise<TestServer> {
    const name = uniqueName(stem);
    await this.python(
      "from reviewboard.site.models import LocalSite\nLocalSite.objects.create(name=args)",
      name,
    );
    return new TestServer(this.handle, name);
  }

  /** A new registered Git repository whose `main` holds the files. It lasts as long as the server. */
  async gitRepository(files: Files = { "README.md": "# Sample\n" }): Promise<GitRepository> {
    const name = uniqueName("repository");
    const repository = new GitRepository(name, join(this.handle.folder, "repositories", name));
    await repository.initialize(files);
    const reply = await this.admin.api.post("repositories/", { name, tool: "Git", path: repository.origin });
    repository.id = reply.repository.id;
    return repository;
  }

  /** A published review request. One needs a reviewer, so it goes to the admin unless others are named. */
  async request(author: TestUser, options: RequestOptions = {}): Promise<TestRequest> {
    const { repository, history, groups = [], reviewers = groups.length > 0 ? [] : [this.admin] } = options;
    const git = typeof repository === "number" ? undefined : repository;
    const { review_request } = await author.api.post("review-requests/", {
      repository: typeof repository === "number" ? repository : git?.id,
      create_with_history: history,
    });
    const request = new TestRequest(review_request.id, author, git, history);
    const fields = {
      summary: options.summary ?? uniqueName("Change"),
      description: options.description ?? "What changed, and why.",
      target_people: reviewers.map((user) => user.username).join(","),
      target_groups: groups.join(","),
      ...options.fields,
    };
    await (repository ? request.addRevision({ ...options, fields }) : request.update(fields, options));
    return request;
  }

  /** A request for one change, in a repository of its own. */
  async change(
    author: TestUser,
    before: Files,
    after: Files,
    options: RequestOptions = {},
  ): Promise<TestRequest> {
    const repository = await this.gitRepository(before);
    await repository.commit(after);
    return this.request(author, { repository, ...options });
  }
}
