// Reads HAR, the JSON in which browsers and proxies export the calls that they saw.

import { type Call, clientName, methodInForm } from "./call.ts";

interface Field {
  name?: unknown;
  value?: unknown;
}

interface Entry {
  request?: {
    method?: unknown;
    url?: unknown;
    headers?: Field[];
    postData?: { params?: Field[]; text?: unknown };
  };
  response?: { status?: unknown };
}

function fieldValue(fields: Field[] | undefined, name: string): string | undefined {
  const field = Array.isArray(fields) && fields.find((each) => String(each?.name).toLowerCase() === name);
  return field ? String(field.value) : undefined;
}

function toCall(entry: Entry | null): Call | undefined {
  const { method, url, headers, postData } = entry?.request ?? {};
  if (typeof method !== "string" || typeof url !== "string" || !URL.canParse(url)) return undefined;
  const { host, pathname } = new URL(url);
  const override = fieldValue(postData?.params, "_method") ?? methodInForm(String(postData?.text));
  return {
    method: (method === "POST" && override) || method,
    path: pathname,
    status: Number(entry?.response?.status) || undefined,
    // A HAR file has one caller but several hosts, so the host is what there is to filter by.
    client: clientName(host, "", fieldValue(headers, "user-agent")),
  };
}

/** Returns a call for each entry, or undefined for one that has no method or URL. */
export function parseHar(text: string): (Call | undefined)[] {
  let entries: unknown;
  try {
    entries = JSON.parse(text).log?.entries;
  } catch {
    // The parser's message quotes the file, which holds cookies.
    throw new Error(
      "It starts like a HAR file, but is not valid JSON. It may be cut short, or be a log in JSON, which is not read.",
    );
  }
  if (!Array.isArray(entries)) throw new Error('It is JSON, but not a HAR file: it has no "log.entries".');
  return entries.map(toCall);
}
