import { formatCount } from "../../text/plural.ts";
import type { Resource } from "../catalogue.ts";
import { type Address, locate } from "../question.ts";
import { type Call, isApiPath } from "./call.ts";

/** A million lines of a busy server's log take a few hundred thousand. */
const MAX_COUNTERS = 5_000_000;
const MAX_CACHED_PATHS = 50_000;
const MAX_NAMED_LINES = 20;

/** The calls with one method to one of the API's addresses, whatever the numbers in it. */
export interface Tally {
  method: string;
  /** Such as "/api/review-requests/{}/diffs/". */
  path: string;
  /** Undefined if Review Board itself has nothing there. An extension may. */
  resource?: Resource;
  isItem: boolean;
  count: number;
  /** How many the server answered with 401 or 403. */
  denied: number;
  /** How many went to each item. */
  items: Map<string, number>;
}

export interface Unreadable {
  count: number;
  /** The first few, such as "access.log:12". A line's text is not kept, since it may hold a secret. */
  places: string[];
}

/** A part of a string can keep the whole of it in memory, which here is a large piece of the file. */
function copyOf(text: string): string {
  return structuredClone(text);
}

/** Counts calls by client and kind, so that a log of any length takes little memory. */
export class CallLog {
  readonly byClient = new Map<string, Map<string, Tally>>();
  readonly unreadable: Unreadable = { count: 0, places: [] };
  /** Calls that no policy affects: pages, files, and addresses or methods that the server does not have. */
  ignored = 0;
  #counters = 0;
  readonly #addresses = new Map<string, Address | undefined>();

  /** Returns the tally that the call was counted in, unless it was ignored. */
  add({ method, path, status, client }: Call): Tally | undefined {
    const isApi = isApiPath(path);
    // With its numbers set to 0, a path is nearly always one that has been looked up before.
    const shape = isApi ? path.replace(/\/\d+(?=\/|$)/g, "/0") : "";
    const address = isApi ? this.#locate(shape) : undefined;
    const isMissing = !address && status === 404;
    if (!isApi || isMissing || status === 405 || method === "HEAD" || method === "OPTIONS") {
      this.ignored++;
      return undefined;
    }
    const tally = this.#tallyFor(client, method, shape, address);
    tally.count++;
    if (status === 401 || status === 403) tally.denied++;
    const item = address?.item === "0" ? /(\d+)\/*$/.exec(path)?.[1] : address?.item;
    if (item !== undefined) {
      const before = tally.items.get(item) ?? this.#newCounter(0);
      tally.items.set(item, before + 1);
    }
    return tally;
  }

  addUnreadable(place: string): void {
    if (++this.unreadable.count <= MAX_NAMED_LINES) this.unreadable.places.push(place);
  }

  #locate(shape: string): Address | undefined {
    if (!this.#addresses.has(shape)) {
      if (this.#addresses.size >= MAX_CACHED_PATHS) this.#addresses.clear();
      this.#addresses.set(copyOf(shape), locate(`http://server/${shape}`));
    }
    return this.#addresses.get(shape);
  }

  #tallyFor(client: string, method: string, shape: string, address: Address | undefined): Tally {
    const isItem = address?.item !== undefined;
    const path = address
      ? `/api/${address.resource.path}${isItem ? "{}/" : ""}`
      : shape.replace(/\/0(?=\/|$)/g, "/{}");
    const key = `${method} ${path}`;
    const tallies = this.byClient.get(client) ?? new Map<string, Tally>();
    const known = tallies.get(key);
    if (known) return known;
    const tally = {
      method: copyOf(method),
      path: copyOf(path),
      resource: address?.resource,
      isItem,
      count: 0,
      denied: 0,
      items: new Map(),
    };
    // A tally takes about ten times the memory of an item's count.
    this.#counters += 9;
    this.byClient.set(copyOf(client), tallies.set(key, this.#newCounter(tally)));
    return tally;
  }

  #newCounter<Counter>(counter: Counter): Counter {
    if (++this.#counters <= MAX_COUNTERS) return counter;
    throw new Error(
      `It has too many different clients and addresses to count (the limit is ${formatCount(MAX_COUNTERS)}). Keep only the script's lines.`,
    );
  }
}
