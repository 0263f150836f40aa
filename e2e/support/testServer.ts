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
  /**
   * The site's folder. Its bin/ comes first on the server's PATH, and its conf/ is on the server's Python
   * path.
   */
  folder: string;
  /** The server's own interpreter. */
  python: string;
  secret: string;
}

export interface RequestOptions extends RevisionOptions {
  /**
   * A repository from `gitRepository()`, or the ID of any other repository together with `diff`. Without a
   * repository the request has no diff.
   */
  repository?: GitRepository | number;
  /** Uploads each commit separately, so that the request has commit history. */
  history?: boolean;
  summary?: string;
  description?: string;
  reviewers?: TestUser[];
  groups?: string[];
}

/** Adds a random suffix. Tests share a server, so their names must not collide. */
export function uniqueName(stem: string): string {
  return `${stem}-${randomBytes(4).toString("hex")}`;
}

/** A running Review Board, with methods that create users, groups, repositories and requests on it. */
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
   * Runs Python inside the server, in one transaction. The code can read `args`, and can set `result` to any
   * JSON value. Other tests cannot write meanwhile, so keep each call to a few seconds.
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

  /**
   * Creates a user whose name starts with `stem`. `fields` are those of Django's User, such as `first_name`.
   */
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

  /** Creates a group and returns its name. */
  async group(stem = "group", members: TestUser[] = [], fields: Fields = {}): Promise<string> {
    const name = uniqueName(stem);
    await this.admin.api.post("groups/", { name, display_name: name, ...fields });
    for (const { username } of members) await this.admin.api.post(`groups/${name}/users/`, { username });
    return name;
  }

  /** Creates a Local Site. Users who are created through the returned object become its members. */
  async localSite(stem = "team"): Promise<TestServer> {
    const name = uniqueName(stem);
    await this.python(
      "from reviewboard.site.models import LocalSite\nLocalSite.objects.create(name=args)",
      name,
    );
    return new TestServer(this.handle, name);
  }

  /** Creates and registers a Git repository with these files on `main`. It lasts as long as the server. */
  async gitRepository(files: Files = { "README.md": "# Sample\n" }): Promise<GitRepository> {
    const name = uniqueName("repository");
    const repository = new GitRepository(name, join(this.handle.folder, "repositories", name));
    await repository.initialize(files);
    const reply = await this.admin.api.post("repositories/", { name, tool: "Git", path: repository.origin });
    repository.id = reply.repository.id;
    return repository;
  }

  /** Creates and publishes a review request. Publishing needs a reviewer, so the default is the admin. */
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

  /** Creates a repository with the `before` files, and a review request that changes them to `after`. */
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
