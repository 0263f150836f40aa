import type { CallOptions, Connection } from "./connection.ts";
import type { Form, Query } from "./encode.ts";
import { Endpoint } from "./endpoint.ts";
import { pick } from "./payload.ts";
import { type Resource, ResourceMethods } from "./resource.ts";
import type { Link, UnknownPayload } from "./types.ts";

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
