import {
  expect,
  type Json,
  type Run,
  type RunOptions,
  type TestServer,
  type TestUser,
  uniqueName,
} from "../support/index.ts";

type Command = (args: string[], options?: RunOptions) => Run;

/** Registers a repository on the server, and returns its name there. */
export async function register(rb: TestServer, tool: string, path: string): Promise<string> {
  const name = uniqueName("repository");
  await rb.admin.api.post("repositories/", { name, tool, path });
  return name;
}

/** A user who posts, with Slipway or with RBTools. */
export class Author {
  constructor(
    readonly rb: TestServer,
    readonly user: TestUser,
  ) {}

  get login(): string[] {
    return ["--server", this.rb.url, "--username", this.user.username, "--password", this.user.password];
  }

  /** Posts and publishes, or fails the test. */
  async post(command: Command, cwd: string, args: string[] = [], options: RunOptions = {}): Promise<Posted> {
    const publish = ["--publish", "--target-people", this.rb.admin.username];
    const result = await command(["post", ...this.login, ...publish, ...args], { cwd, ...options });
    const output = `${result.stdout}\n${result.stderr}`;
    expect(result.exitCode, output).toBe(0);
    return new Posted(this.user, Number(/\/r\/(\d+)\//.exec(String(result.stdout))?.[1]), output);
  }

  /** Runs a post that must fail, and returns its error message. */
  async refusal(
    command: Command,
    cwd: string,
    args: string[] = [],
    options: RunOptions = {},
  ): Promise<string> {
    const result = await command(["post", ...this.login, ...args], { cwd, ...options });
    expect(result.exitCode, String(result.stdout)).toBe(1);
    return String(result.stderr);
  }
}

/** For a change that has no commit message to guess from. */
export const FIELDS = ["--summary", "Oil the gate", "--description", "It squeaked."];

/** A request's first diff, as the server has it. */
export class Posted {
  constructor(
    readonly user: TestUser,
    readonly id: number,
    readonly output: string,
  ) {}

  async read(path = ""): Promise<Json> {
    return this.user.api.get(`review-requests/${this.id}/${path}`);
  }

  async fields(): Promise<{ summary: string; description: string }> {
    const { summary, description } = (await this.read()).review_request;
    return { summary, description };
  }

  async patch(): Promise<string> {
    const headers = { accept: "text/x-patch" };
    return (await this.user.api.fetch(`review-requests/${this.id}/diffs/1/`, { headers })).text();
  }

  /** The server's records of the files, by path. */
  async files(): Promise<Record<string, Json>> {
    const { files } = await this.read("diffs/1/files/?max-results=200");
    const pathOf = (file: Json): string =>
      file.dest_file === "/dev/null" ? file.source_file : file.dest_file;
    return Object.fromEntries(files.map((file: Json) => [pathOf(file), file]));
  }

  async paths(): Promise<string[]> {
    return Object.keys(await this.files()).sort();
  }

  /**
   * Each text file before and after. The server can return these only if it finds the file and the diff
   * applies.
   */
  async contents(only?: string[]): Promise<Record<string, [string, string]>> {
    const contents: Record<string, [string, string]> = {};
    for (const [path, file] of Object.entries(await this.files())) {
      if (file.binary || (only && !only.includes(path))) continue;
      const side = async (name: string): Promise<string> => {
        const response = await this.user.api.fetch(`${file.links.self.href}${name}/`, {
          headers: { accept: "*/*" },
        });
        return response.ok ? response.text() : `${name} answered ${response.status}`;
      };
      contents[path] = [
        file.source_revision === "PRE-CREATION" ? "" : await side("original-file"),
        file.status === "deleted" ? "" : await side("patched-file"),
      ];
    }
    return contents;
  }

  /** The uploaded content of a binary file's new side. */
  async binary(path: string): Promise<Buffer> {
    const link = (await this.files())[path].links.dest_attachment.href;
    const reply = await this.user.api.get(link);
    const attachment = reply.diff_file_attachment ?? reply.file_attachment;
    return Buffer.from(await (await this.user.api.fetch(attachment.absolute_url)).arrayBuffer());
  }
}
