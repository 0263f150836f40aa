import { type Actions, actionsOf } from "./actions.ts";
import { changedFields } from "./changes.ts";
import type { CallOptions, Connection } from "./connection.ts";
import type { Form, Query } from "./encode.ts";
import { Endpoint } from "./endpoint.ts";
import type { ResourceList } from "./list.ts";
import { linksOf, pick, unwrap } from "./payload.ts";
import type { Link, UnknownPayload } from "./types.ts";

/** What loading a link gives: a page of a list, or one resource. */
export type Loaded<T> = T extends (infer Item)[] ? ResourceList<Item> : Resource<T>;

type PascalCase<Name> = Name extends `${infer Head}_${infer Rest}`
  ? `${Capitalize<Head>}${PascalCase<Rest>}`
  : Capitalize<Name & string>;

export type GetterName<Relation> = `get${PascalCase<Relation>}`;

export function getterName(relation: string): string {
  return `get${relation.replace(/(?:^|[_-])(\w)/g, (_, letter: string) => letter.toUpperCase())}`;
}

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
