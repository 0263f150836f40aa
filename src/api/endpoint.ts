import type { Call, CallOptions, Connection } from "./connection.ts";
import { expandTemplate, type Form, type Query } from "./encode.ts";
import { ApiError, ErrorCode } from "./errors.ts";
import { type Page, ResourceList } from "./list.ts";
import { unwrap } from "./payload.ts";
import { type Loaded, type Resource, ResourceMethods } from "./resource.ts";
import type { UnknownPayload } from "./types.ts";

export type ItemOf<T> = T extends (infer Item)[] ? Item : T;

/** The most that the server puts on a page. */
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
