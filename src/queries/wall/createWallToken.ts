import { PRESETS } from "../../domain/policy/presets.ts";
import { queryClient } from "../client.ts";
import { server } from "../server.ts";
import { me } from "../session.ts";

/** Creates an API token for the user that allows only what a wall needs. */
export async function createWallToken(name: string): Promise<string> {
  const fields = { note: `Slipway wall: ${name}`, policy: JSON.stringify(PRESETS.wall.policy) };
  const { token } = await server
    .at("api_tokens", { username: me() ?? "" })
    .create(fields)
    .save();
  void queryClient.invalidateQueries({ queryKey: ["tokens"] });
  return token;
}
