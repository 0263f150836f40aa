import { type Call, clientName, pathOfUrl } from "./call.ts";

const QUOTED = String.raw`"([^"\\]*(?:\\.[^"\\]*)*)"`;

/** The common format, then the two fields of the combined one. Apache may put `HOST:PORT` first. */
const LOG_LINE = new RegExp(
  String.raw`^(?:[\w.-]+:\d+ )?(\S+) \S+ ([^["]+|"") \[[^\]]+\] ${QUOTED} (\d{3}) \S+(?: ${QUOTED} ${QUOTED})?`,
);

const METHOD = "(GET|POST|PUT|DELETE|HEAD|OPTIONS|PATCH)";

/** "GET /api/session/", perhaps with its status after it, as `slipway policy learn` prints it. */
const TYPED_CALL = new RegExp(String.raw`^${METHOD}\s+((?:https?:/)?/\S*|api/\S*)(?:\s+(\d{3})\b)?`, "i");

const RBT_DEBUG_LINE = new RegExp(String.raw`Making HTTP ${METHOD} request to (\S+)`);

/** Apache and nginx write each byte that is not ASCII as `\xNN`. */
function unescapeBytes(text: string): string {
  return text.replace(/(?:\\x[89a-f][\da-f])+/gi, (run) =>
    new TextDecoder().decode(Uint8Array.from(run.split("\\x").slice(1), (hex) => Number.parseInt(hex, 16))),
  );
}

/** Reads a line of an access log, or a call that someone typed. Returns undefined if it is neither. */
export function parseLine(line: string): Call | undefined {
  const logged = LOG_LINE.exec(line);
  if (logged) {
    const [, address, user = "", request = "", status, , userAgent] = logged;
    // A connection that sent no request is logged as "-", and gets an empty path here.
    const [method = "", url = ""] = request.split(" ");
    const client = clientName(address, user === '""' ? "" : unescapeBytes(user), userAgent);
    return { method, path: pathOfUrl(url), status: Number(status), client };
  }
  const [, method, url, status] = TYPED_CALL.exec(line) ?? RBT_DEBUG_LINE.exec(line) ?? [];
  if (!method || !url) return undefined;
  return {
    method: method.toUpperCase(),
    path: pathOfUrl(url),
    status: Number(status) || undefined,
    client: "",
  };
}
