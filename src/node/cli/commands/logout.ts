import type { Command } from "commander";
import { NotSignedIn } from "../shared/connect.ts";
import { addServerOptions, type SharedOptions } from "../shared/options.ts";
import { RbtCommand } from "../shared/rbtCommand.ts";
import { type CommandContext, commandAction } from "../shared/runCommand.ts";
import { forgetSession } from "../shared/sessions.ts";

export { reportFailure } from "../shared/runCommand.ts";

type Context = CommandContext<SharedOptions>;

/** Ends the session that a command would use now, on the server and in our file. */
async function endSession({ connect }: Context): Promise<{ url: string; wasSignedIn: boolean }> {
  try {
    const { server } = await connect(undefined, undefined, "fail");
    await server.at("session").delete();
    await forgetSession(server.url);
    return { url: server.url, wasSignedIn: true };
  } catch (error) {
    if (!(error instanceof NotSignedIn)) throw error;
    await forgetSession(error.url);
    return { url: error.url, wasSignedIn: false };
  }
}

async function logout(context: Context): Promise<void> {
  const { options, settings, terminal, json } = context;
  if (options.disableCookieStorage) throw new Error("Cookie storage is off, so there is no session to end.");
  // With credentials, connecting would start a new session in place of resuming the saved one.
  Object.assign(options, { username: undefined, password: undefined, apiToken: undefined });
  // Once our own session is gone, commands fall back on rbt's. So that must end too.
  const [first, second] = [await endSession(context), await endSession(context)];

  const wasSignedIn = first.wasSignedIn || second.wasSignedIn;
  terminal.say(`You are ${wasSignedIn ? "now" : "already"} signed out of ${first.url}`);
  json.server_url = first.url;
  for (const secret of ["API_TOKEN", "PASSWORD"]) {
    const file = settings.sourceOf(secret)?.file;
    if (file) terminal.warn(`${secret} in ${file} will sign you in again.`);
  }
}

export function createCommand(): Command {
  return addServerOptions(new RbtCommand("logout"))
    .description("end your session, on the server too")
    .addExamples({ logout: "sign out of this work tree's server" })
    .action(commandAction(logout));
}
