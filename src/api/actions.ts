import type { CallOptions } from "./connection.ts";
import type { Form } from "./encode.ts";
import { type TypedText, textFields } from "./text.ts";
import type { Draft, Reply, ReviewRequest } from "./types.ts";

export interface PublishOptions extends CallOptions {
  /** Sends no e-mail. The server allows that for a request's draft and for a reply. */
  quietly?: boolean;
}

interface Publishing {
  /** Saves any changes and publishes. On a review request, it publishes the draft. */
  publish(options?: PublishOptions): Promise<void>;
}

interface Closing {
  close(status: "submitted" | "discarded", description?: TypedText, options?: CallOptions): Promise<void>;
  reopen(options?: CallOptions): Promise<void>;
}

export type Actions<T> = T extends ReviewRequest
  ? Publishing & Closing
  : T extends Draft | Reply
    ? Publishing
    : unknown;

/** The part of a resource that the actions use. */
interface Writable {
  link(relation: string): { update(form: Form, options?: CallOptions): Promise<unknown> };
  save(extra: Form, options?: CallOptions): Promise<unknown>;
  reload(options?: CallOptions): Promise<unknown>;
}

/**
 * The methods such as `publish` that a resource should have. The API does not say which apply, so we tell
 * from the resource's fields.
 */
export function actionsOf(resource: Writable, fields: Form): Partial<Publishing & Closing> {
  const publication = (quietly?: boolean): Form => ({ public: true, trivial: quietly || undefined });
  if ("ship_it_count" in fields) {
    return {
      publish: async ({ quietly, signal } = {}) => {
        await resource.link("draft").update(publication(quietly), { signal });
        await resource.reload({ signal });
      },
      close: async (status, description, options) => {
        await resource.save(
          { status, ...(description && textFields("close_description", description)) },
          options,
        );
      },
      reopen: async (options) => {
        await resource.save({ status: "pending" }, options);
      },
    };
  }
  if (!("body_top" in fields || "changedescription" in fields)) return {};
  return {
    publish: async ({ quietly, signal } = {}) => {
      await resource.save(publication(quietly), { signal });
    },
  };
}
