import { idOf, type ReviewRequest } from "../../api/index.ts";
import type { LineEdit } from "../../domain/patch/replaceLines.ts";
import { type BridgedInfo, callBridge } from "../bridge.ts";
import { queryClient } from "../client.ts";
import { foundRepositoryQuery, postDefaultsQuery } from "./sources.ts";

/**
 * Returns the function that turns a path of the request's diff into one of the work tree. Throws unless that is
 * the request's own repository.
 */
export async function localPaths(request: ReviewRequest): Promise<(path: string) => string> {
  const tree = await callBridge<BridgedInfo>("describe");
  const defaults = await queryClient.fetchQuery(postDefaultsQuery(tree));
  const { repository, baseDir = "" } = await queryClient.fetchQuery(
    foundRepositoryQuery(tree, defaults.repository),
  );
  if (!request.links.repository || idOf(request.links.repository) !== String(repository.id)) {
    throw new Error(`The work tree belongs to ${repository.name}, but this request does not.`);
  }
  // Subversion's paths start at the top of the repository, above the working copy.
  return (path) => {
    const [fromTop, folder] = [path, `${baseDir}/`].map((each) => each.replace(/^\/+/, "")) as [
      string,
      string,
    ];
    return fromTop.startsWith(folder) ? fromTop.slice(folder.length) : fromTop;
  };
}

export async function applySuggestion(request: ReviewRequest, path: string, edit: LineEdit): Promise<void> {
  await callBridge("applySuggestion", { ...edit, path: (await localPaths(request))(path) });
}
