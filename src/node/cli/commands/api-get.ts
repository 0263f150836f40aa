import { type Command, InvalidArgumentError } from "commander";
import { applyEdits, format } from "jsonc-parser";
import { ApiError, type ReviewBoardServer } from "../../../api/index.ts";
import { addServerOptions, type SharedOptions } from "../shared/options.ts";
import { RbtCommand, SettingOption } from "../shared/rbtCommand.ts";
import { type CommandContext, commandAction } from "../shared/runCommand.ts";

export { reportFailure } from "../shared/runCommand.ts";

interface ApiGetOptions extends SharedOptions {
  pretty?: boolean;
}

type Parameter = [name: string, value: string];

function addParameter(text: string, earlier: Parameter[] = []): Parameter[] {
  const [, name, value = ""] = /^--([^=]+)=(.*)$/s.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError("After the path, write only --name=value. Options go before it.");
  return [...earlier, [name.replaceAll("_", "-"), value]];
}

function addressOf(server: ReviewBoardServer, path: string): string {
  const url = new URL(
    /^https?:\/\//.test(path) ? server.locate(path) : `${server.url}api/${path.replace(/^\//, "")}`,
  );
  if (url.origin !== new URL(server.url).origin)
    throw new Error(`${url.origin} is not the server ${server.url}.`);
  if (!url.pathname.endsWith("/")) url.pathname += "/";
  return url.href;
}

/** JSON on one line, spaced and escaped as the server and rbt write it. */
function asServerWrites(value: unknown): string {
  return JSON.stringify(value, null, 1)
    .replace(/(,?)\n */g, (_, comma: string) => comma && ", ")
    .replace(/[^ -~]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

async function apiGet(
  { options, terminal, json, connect }: CommandContext<ApiGetOptions>,
  path: string,
  parameters: Parameter[] | undefined,
): Promise<void> {
  /** Lays out the text and does not rebuild it, since parsing would round very large numbers. */
  function print(text: string): void {
    try {
      json.payload = JSON.parse(text);
    } catch {
      throw new Error(`${path} is not a resource of the API: its response is not JSON.`);
    }
    const layout = { tabSize: 4, insertSpaces: true, eol: "\n" };
    terminal.data(`${options.pretty ? applyEdits(text, format(text, undefined, layout)) : text}\n`);
  }

  const { server } = await connect(undefined, undefined, "anonymous");
  const response = await server
    .link(addressOf(server, path))
    .bytes("application/json", Object.fromEntries(parameters ?? []))
    .catch((error) => {
      if (error instanceof ApiError) print(asServerWrites(error.payload));
      throw error;
    });
  print(new TextDecoder().decode(response));
}

export function createCommand(): Command {
  const command = new RbtCommand("api-get").addOptions("Output", [
    new SettingOption("--pretty", "indent the JSON", "API_GET_PRETTY_PRINT"),
  ]);
  return addServerOptions(command)
    .description("print a resource of the server's API as JSON")
    .argument("<path>", "a path under api/, or a whole address")
    .argument("[parameters...]", "the query, each part as --name=value", addParameter)
    .passThroughOptions()
    .addExamples({
      "api-get --pretty /review-requests/42/": "one review request",
      "api-get /users/ --q=an --max-results=5": "a list, with a query",
    })
    .action(commandAction(apiGet));
}
