// Loads any API address for the console's explorer.

import { queryOptions } from "@tanstack/react-query";
import { ApiError } from "../api/index.ts";
import { addressIn } from "../domain/console/calls.ts";
import { cutText } from "../domain/text/characters.ts";
import { server } from "./server.ts";

const API_URL = `${server.url}api/`;
/** The most characters shown of a response that is not JSON. More would take the page seconds to draw. */
const MAX_TEXT = 200_000;
const SECRET_FIELDS = /^(?:token|secret|client_secret|password)$/;

/** The path of a link below the API's root, or undefined if it leads elsewhere. */
export function callOf(href: string): string | undefined {
  const located = URL.canParse(href) ? server.locate(href) : "";
  return located.startsWith(API_URL)
    ? located.slice(API_URL.length).replace(/%7B(\w+)%7D/g, "{$1}")
    : undefined;
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text, (key, value: unknown) =>
      SECRET_FIELDS.test(key) && value && typeof value === "string" ? "(hidden)" : value,
    );
  } catch {
    return cutText(text, MAX_TEXT);
  }
}

/**
 * The server's response to a GET, even an error response, with secrets hidden. A body that is not JSON stays
 * text.
 */
export const exploreQuery = (call: string) =>
  queryOptions({
    queryKey: ["explore", call],
    queryFn: async ({ signal }): Promise<unknown> => {
      const url = addressIn(API_URL, call);
      if (!url) throw new Error("That address leads out of the API.");
      try {
        return parse(
          new TextDecoder().decode(
            await server.link(url.href).bytes("application/json, */*;q=0.1", {}, { signal }),
          ),
        );
      } catch (error) {
        if (error instanceof ApiError) return error.payload;
        throw error;
      }
    },
    staleTime: 0,
    gcTime: 0,
    retry: false,
  });
