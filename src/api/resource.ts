/** The classes for an address, a resource and a list. They share a file because they create one another. */
import { type Actions, actionsOf } from "./actions.ts";
import { changedFields } from "./changes.ts";
import type { Call, CallOptions, Connection } from "./connection.ts";
import { expandTemplate, type Form, type Query } from "./encode.ts";
import { ApiError, ErrorCode } from "./errors.ts";
import { type GetterName, getterName } from "./getterName.ts";
import { linksOf, pick, unwrap } from "./payload.ts";
import type { Link, UnknownPayload } from "./types.ts";

export type ItemOf<T> = T extends (infer Item)[] ? Item : T;

/** The most items that the server puts on one page of a list. */
export const MAX_PAGE_SIZE = 200;

/** An address in the API. Through it you can read, write or count without loading the resource first. */
export class Endpoint<T = UnknownPayload> {
  readonly #connection: Connection;
  readonly href: string;

  constructor(connection: Connection, href: string) {
    this.#connection = connection;
    this.href = href;
  }

  /** Loads the resource, or the first page of the list. */
  async get(query?: Query, options?: Pick<Call, "signal" | "accept">): Promise<Loaded<T>> {
    const body = await this.#connection.json(this.href, { query, ...options });
    const payload = unwrap(body);
    if (!Array.isArray(payload)) return ResourceMethods.loaded(this.#connection, payload) as Loaded<T>;
    const total = typeof body.total_results === "number" ? body.total_results : payload.length;
    const links = (body.links ?? {}) as Page<unknown>["links"];
    return new ResourceList(this.#connection, this.href, { items: payload, total, links }) as Loaded<T>;
  }

  /** Like `get`, but null if the resource does not exist, as is common for a draft. */
  async find(query?: Query, options?: CallOptions): Promise<Loaded<T> | null> {
    try {
      return await this.get(query, options);
    } catch (error) {
      if (error instanceof ApiError && error.code === ErrorCode.doesNotExist) return null;
      throw error;
    }
  }

  /** Every item of a list, as plain data, in as few calls as the server allows. */
  async all(query?: Query, options?: CallOptions): Promise<ItemOf<T>[]> {
    const list = (await this.get({ "max-results": MAX_PAGE_SIZE, ...query }, options)) as ResourceList<
      ItemOf<T>
    >;
    const items: ItemOf<T>[] = [];
    for await (const item of list.all(options)) items.push(item.toJSON());
    return items;
  }

  /** How many items the list has, without loading them. */
  async count(query?: Query, options?: CallOptions): Promise<number> {
    const body = await this.#connection.json(this.href, {
      query: { ...query, "counts-only": true },
      ...options,
    });
    return Number(body.count);
  }

  /** Loads a response that is not JSON, such as a patch or a file. */
  bytes(accept = "*/*", query?: Query, options?: CallOptions): Promise<Uint8Array<ArrayBuffer>> {
    return this.#connection.bytes(this.href, { accept, query, ...options });
  }

  /** The address of one item of this list. */
  item(id: string | number): Endpoint<ItemOf<T>> {
    return new Endpoint(this.#connection, this.href.replace(/\?.*/, "") + expandTemplate("{id}/", { id }));
  }

  /** Makes an unsaved item of this list, or an unsaved draft. Call its `save` to create it on the server. */
  create(fields: Form = {}): Resource<ItemOf<T>> {
    return ResourceMethods.unsaved(this.#connection, this.href, fields);
  }

  /** Changes the given fields, and returns the updated resource. */
  async update(form: Form, options?: CallOptions): Promise<Resource<T>> {
    const body = await this.#connection.json(this.href, { method: "PUT", form, ...options });
    return ResourceMethods.loaded(this.#connection, unwrap(body));
  }

  /** Deletes the resource. */
  async delete(options?: CallOptions): Promise<void> {
    await this.#connection.json(this.href, { method: "DELETE", ...options });
  }
}

/** What loading a link gives: a page of a list, or one resource. */
export type Loaded<T> = T extends (infer Item)[] ? ResourceList<Item> : Resource<T>;

export type Getters<Links> = {
  [Relation in keyof Links as GetterName<Relation>]-?: (
    query?: Query,
    options?: CallOptions,
  ) => Promise<NonNullable<Links[Relation]> extends Link<infer T> ? Loaded<T> : never>;
};

/** A resource: its fields as properties, and each link `some_name` as a method `getSomeName()`. */
export type Resource<T = UnknownPayload> = T &
  ResourceMethods<T> &
  Actions<T> &
  (T extends { links: infer Links } ? Getters<Links> : unknown);

export class ResourceMethods<T> {
  readonly #connection: Connection;
  /** The fields as the server last sent them. */
  #saved: Form = {};
  /** The address to POST to. Undefined once the resource exists on the server. */
  #createAt: string | undefined;

  private constructor(connection: Connection, createAt?: string) {
    this.#connection = connection;
    this.#createAt = createAt;
  }

  static loaded<T>(connection: Connection, payload: object): Resource<T> {
    const resource = new ResourceMethods<T>(connection);
    resource.#load(payload);
    return resource as Resource<T>;
  }

  static unsaved<T>(connection: Connection, createAt: string, fields: Form): Resource<T> {
    return Object.assign(new ResourceMethods<T>(connection, createAt), fields) as Resource<T>;
  }

  /** True until the resource has been saved for the first time. */
  get isNew(): boolean {
    return this.#createAt !== undefined;
  }

  /** The address of one of the resource's links, without loading it. */
  link<Target = UnknownPayload>(relation: string): Endpoint<Target> {
    return new Endpoint(this.#connection, pick(linksOf(this.#saved), relation).href);
  }

  /** Loads a link by its name, even one that is not in the types. */
  async follow<Target = UnknownPayload>(
    relation: string,
    query?: Query,
    options?: CallOptions,
  ): Promise<Loaded<Target>> {
    return this.link<Target>(relation).get(query, options);
  }

  /** Creates the resource, or sends the fields that have changed. The fields in `extra` are always sent. */
  async save(extra: Form = {}, options?: CallOptions): Promise<this> {
    const form = { ...changedFields(this.#saved, { ...(this as object) }), ...extra };
    if (!this.#createAt && Object.keys(form).length === 0) return this;
    const method = this.#createAt ? "POST" : "PUT";
    const href = this.#createAt ?? this.link("update").href;
    this.#load(unwrap(await this.#connection.json(href, { method, form, ...options })));
    this.#createAt = undefined;
    return this;
  }

  /** Deletes the resource on the server. */
  async delete(options?: CallOptions): Promise<void> {
    await this.link("delete").delete(options);
  }

  /** Loads the resource again, dropping unsaved changes. */
  async reload(options?: CallOptions): Promise<this> {
    this.#load((await this.link("self").get({}, options)).toJSON());
    return this;
  }

  /** The fields as plain data, which can be stored as JSON. `server.wrap` makes it a resource again. */
  toJSON(): T {
    return { ...(this as object) } as T;
  }

  #load(payload: object): void {
    for (const name of Object.keys(this)) Reflect.deleteProperty(this, name);
    // Assigning would throw if a field had the same name as one of our getters.
    Object.defineProperties(this, Object.getOwnPropertyDescriptors(structuredClone(payload)));
    this.#saved = payload as Form;
    for (const [name, value] of Object.entries(actionsOf(this, this.#saved))) {
      Object.defineProperty(this, name, { configurable: true, value });
    }
    for (const [relation, link] of Object.entries(linksOf(this.#saved))) {
      if (link.method !== "GET") continue;
      Object.defineProperty(this, getterName(relation), {
        configurable: true,
        value: (query?: Query, options?: CallOptions) => this.follow(relation, query, options),
      });
    }
  }
}

/** A page of a list as plain data, which can be stored as JSON. */
export interface Page<T> {
  items: T[];
  total: number;
  links: { self?: Link<T[]>; next?: Link<T[]>; prev?: Link<T[]> } & Record<string, Link | undefined>;
}

/** One page of a list. Iterate it for this page's items, or `all()` for every page's. */
export class ResourceList<T = UnknownPayload> implements Iterable<Resource<T>> {
  readonly #connection: Connection;
  readonly #endpoint: Endpoint<T[]>;
  readonly #page: Page<T>;
  #items: Resource<T>[] | undefined;

  constructor(connection: Connection, href: string, page: Page<T>) {
    this.#connection = connection;
    this.#endpoint = new Endpoint(connection, href);
    this.#page = page;
  }

  /** The items on this page. */
  get items(): Resource<T>[] {
    this.#items ??= this.#page.items.map((item) =>
      ResourceMethods.loaded<T>(this.#connection, item as object),
    );
    return this.#items;
  }

  /** How many items the whole list has. */
  get total(): number {
    return this.#page.total;
  }

  get links(): Page<T>["links"] {
    return this.#page.links;
  }

  [Symbol.iterator](): Iterator<Resource<T>> {
    return this.items[Symbol.iterator]();
  }

  /** Loads the next page, if there is one. */
  async next(options?: CallOptions): Promise<ResourceList<T> | undefined> {
    return this.links.next && this.link<T[]>("next").get({}, options);
  }

  /** Yields this page's items and those of all later pages. An item that moves between pages is yielded only once. */
  async *all(options?: CallOptions): AsyncGenerator<Resource<T>> {
    const seen = new Set<unknown>();
    for (let page: ResourceList<T> | undefined = this; page; page = await page.next(options)) {
      for (const item of page) {
        const id: unknown = Reflect.get(item, "id") ?? item;
        if (!seen.has(id)) yield item;
        seen.add(id);
      }
    }
  }

  /** Loads one item by its ID or name. */
  get(id: string | number, query?: Query, options?: CallOptions): Promise<Resource<T>> {
    return this.#endpoint.item(id).get(query, options) as Promise<Resource<T>>;
  }

  /** An unsaved item of this list. */
  create(fields?: Form): Resource<T> {
    return this.link<T[]>("create").create(fields);
  }

  /** The address of one of the list's links, without loading it. */
  link<Target = UnknownPayload>(relation: string): Endpoint<Target> {
    return new Endpoint(this.#connection, pick(this.links, relation).href);
  }

  /** This page as plain data. */
  toJSON(): Page<T> {
    return this.#page;
  }
}
