import type { User } from "../api/types.ts";

/** What is shown of a user. The full name and address are absent where the profile is private. */
export type Person = Pick<User, "username"> &
  Partial<Pick<User, "fullname" | "email" | "avatar_url" | "is_active">>;

export const PERSON_FIELDS = "username,fullname,email,avatar_url,is_active";

export function displayName({ username, fullname }: Person): string {
  return fullname?.trim() || username;
}
