// The signed-in user's own name and e-mail address.

import { queryOptions } from "@tanstack/react-query";
import type { Endpoint } from "../api/index.ts";
import { putQuery, queryClient } from "./client.ts";
import { personQuery } from "./people/people.ts";
import { server } from "./server.ts";
import { me } from "./session.ts";

export interface Profile {
  first_name: string;
  last_name: string;
  email: string;
}

function myUser(): Endpoint<Profile> {
  return server.link<Profile>(server.at("user", { username: me() ?? "" }).href);
}

function profileOf({ first_name, last_name, email }: Profile): Profile {
  return { first_name, last_name, email };
}

export const profileQuery = queryOptions({
  queryKey: ["my profile"],
  queryFn: async (): Promise<Profile> => profileOf(await myUser().get()),
});

/** Pass only what has changed: a site whose names come from a directory refuses even an unchanged name. */
export async function updateProfile(changes: Partial<Profile>): Promise<void> {
  putQuery(profileQuery.queryKey, profileOf(await myUser().update(changes)));
  // Names are cached for a day. Reading the user again shows the new one everywhere.
  await queryClient.prefetchQuery({ ...personQuery(me() ?? ""), staleTime: 0 });
}
