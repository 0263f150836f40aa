import type { TypedText } from "../../api/index.ts";
import { userStore } from "../session.ts";

/** A request's fields as the Post page's form holds them. */
export interface FormValues {
  summary: string;
  description: TypedText;
  testingDone: TypedText;
  changeDescription: TypedText;
  people: string;
  groups: string;
  branch: string;
  bugs: string;
  dependsOn: string;
}

export type Edits = Partial<FormValues>;

/** What has been typed and not yet posted, for each repository and branch. */
export const postEdits = userStore<Record<string, Edits | undefined>>("post.v1", {});

export function setEdits(key: string, edits: Edits | undefined): void {
  postEdits.set({ ...postEdits.get(), [key]: edits });
}
