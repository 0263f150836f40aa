import { normalizeServerUrl } from "./address.ts";
import {
  type CallOptions,
  Connection,
  type Credentials,
  type Load,
  type ServerOptions,
} from "./connection.ts";
import { expandTemplate, isRecord, type Query } from "./encode.ts";
import { ClientError } from "./errors.ts";
import { type GetterName, getterName } from "./getterName.ts";
import { pick, unwrap } from "./payload.ts";
import { Endpoint, type Loaded, type Resource, ResourceMethods } from "./resource.ts";
import type { TemplateArgs, Templates } from "./templates.ts";
import type { Link, Root, Session, UnknownPayload } from "./types.ts";

type TemplateGetters = {
  [Name in keyof Templates as GetterName<Name>]: (
    args?: TemplateArgs<Name> & Query,
    options?: CallOptions,
  ) => Promise<Loaded<Templates[Name][0]>>;
};

/** A server with its root loaded. Each URI template and root link `some_name` is a method `getSomeName(args)`. */
export type ConnectedServer = ReviewBoardServer & TemplateGetters;

/** A Review Board server. Start with `ReviewBoardServer.connect`. */
export class ReviewBoardServer {
  readonly #connection: Connection;
  /** The site's root address, ending in a slash. */
  readonly url: string;

  /** Makes no call. Until `loadRoot` has run, or unless a root is given, only `signIn` and `link` work. */
  constructor(options: ServerOptions) {
    this.url = normalizeServerUrl(options.url);
    this.#connection = new Connection({ ...options, url: this.url });
    if (options.root) this.useRoot(options.root);
  }

  /** Loads the API's root, unless `options.root` is given, and returns a server that is ready to use. */
  static async connect(options: ServerOptions, call?: CallOptions): Promise<ConnectedServer> {
    const server = new ReviewBoardServer(options);
    if (!options.root) await server.loadRoot(call);
    return server as ConnectedServer;
  }

  /** The API's root resource, with the server's version and capabilities. Throws if it is not loaded. */
  get root(): Root {
    if (!this.#connection.root) throw new ClientError("The server's root is not loaded: use connect().");
    return this.#connection.root;
  }

  /** Loads the API's root resource. */
  async loadRoot(call?: CallOptions & { credentials?: Credentials }): Promise<Root> {
    const body = await this.#connection.json(this.#connection.apiUrl, { ...call });
    if (!isRecord(body.uri_templates)) throw new ClientError(`${this.url} is not a Review Board server.`);
    this.useRoot(body as unknown as Root);
    return this.root;
  }

  /** Signs in, which sets the server's session cookie. A browser then sends that cookie by itself. */
  async signIn(credentials: Credentials, options?: CallOptions): Promise<Resource<Session>> {
    const call = { credentials, ...options };
    if (!this.#connection.root) await this.loadRoot(call);
    const body = await this.#connection.json(this.at("session").href, { query: { expand: "user" }, ...call });
    return this.wrap(unwrap(body) as Session);
  }

  /** The address that a URI template, or a link of the root, gives. */
  at<Name extends keyof Templates>(name: Name, args?: TemplateArgs<Name>): Endpoint<Templates[Name][0]>;
  at<T = UnknownPayload>(name: string, args?: Record<string, string | number>): Endpoint<T>;
  at(name: string, args: Record<string, string | number> = {}): Endpoint<unknown> {
    return this.link(expandTemplate(pick(this.#templates(), name), args));
  }

  /** The address of a link taken from plain data, or of a file or page of the server. */
  link<T = UnknownPayload>(link: Link<T> | string): Endpoint<T> {
    return new Endpoint(this.#connection, typeof link === "string" ? link : link.href);
  }

  /** Rewrites an address from the server, such as an attachment's, so that it works from here or through a proxy. */
  locate(href: string): string {
    return this.#connection.locate(href);
  }

  /** Makes stored plain data a resource again. */
  wrap<T extends object>(payload: T): Resource<T> {
    return ResourceMethods.loaded(this.#connection, payload);
  }

  /** Reports every call. Returns the function that stops the reports. */
  onLoad(listener: (load: Load) => void): () => void {
    this.#connection.listeners.add(listener);
    return () => this.#connection.listeners.delete(listener);
  }

  #templates(): Record<string, string> {
    const links = Object.entries(this.root.links).map(([name, link]) => [name, link.href]);
    return { ...Object.fromEntries(links), ...this.root.uri_templates };
  }

  /** Uses a root resource that was stored earlier, instead of loading it. */
  useRoot(root: Root): void {
    this.#connection.root = root;
    for (const [name, template] of Object.entries(this.#templates())) {
      const get = async (args: Query = {}, options?: CallOptions): Promise<unknown> => {
        // Arguments that the template does not use become query parameters.
        const query = Object.entries(args).filter(([key]) => !template.includes(`{${key}}`));
        return this.at(name, args as Record<string, string>).get(Object.fromEntries(query), options);
      };
      Object.defineProperty(this, getterName(name), { configurable: true, value: get });
    }
  }
}
