import { type Command, Option } from "commander";
import { addServerOptions, type SharedOptions } from "../shared/options.ts";
import { IgnoredOption, RbtCommand } from "../shared/rbtCommand.ts";
import { type CommandContext, commandAction } from "../shared/runCommand.ts";

export { reportFailure } from "../shared/runCommand.ts";

async function login({ options, terminal, json, connect }: CommandContext<SharedOptions>): Promise<void> {
  const { server, username } = await connect();
  if (options.disableCookieStorage) terminal.warn("The session is not saved, since cookie storage is off.");
  terminal.say(`You are signed in to ${server.url} as ${username}.`);
  Object.assign(json, { server_url: server.url, username });
}

export function createCommand(): Command {
  const command = new RbtCommand("login").addOptions("Signing in", [
    new Option("-w, --web", "the same as --web-login").implies({ webLogin: true }),
    new Option("-o, --open", "open that page in the browser [OPEN_BROWSER]").implies({ openBrowser: true }),
    new IgnoredOption("-l, --enable-logging").hideHelp(),
  ]);
  return addServerOptions(command)
    .description("sign in, and remember the session for the other commands")
    .addExamples({
      "login --server https://reviews.example.com": "ask for a name and a password",
      "login -w -o": "sign in through the browser",
    })
    .action(commandAction(login));
}
