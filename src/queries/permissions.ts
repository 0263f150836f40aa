// Acting on someone else's request. No payload says what a user may do, so Slipway asks by trying.

import { ApiError, ErrorCode, type ReviewRequest } from "../api/index.ts";
import { isMine } from "./request.ts";
import { server } from "./server.ts";
import { userStore } from "./session.ts";

/** Who may do each thing. The permissions have the names that an administrator sees on a user's page. */
const RULES = {
  edit: "Editing another person's request takes the permission “Can edit review request”.",
  status: "Closing or reopening another person's request takes the permission “Can change status”.",
  check: "Running a check on another person's request takes the permission “Can change Status Update”.",
  delete: "Deleting a request takes the permission “Can delete Review Request”.",
};

/** Makes a handler for `catch` that says which permission a refused call needed. */
export function explainRefusal(action: keyof typeof RULES): (error: unknown) => never {
  return (cause) => {
    if (!(cause instanceof ApiError && cause.code === ErrorCode.permissionDenied)) throw cause;
    const remedy =
      "An administrator can grant it. If you signed in with an API token, it must allow this too.";
    throw new Error(`${RULES[action]} ${remedy}`, { cause });
  };
}

const MAX_REMEMBERED = 100;

/** The IDs of other people's requests that the user has chosen to edit, newest first. */
export const editedForOwner = userStore<number[]>("edited-for-owner.v1", []);

/** Whether to read the request's draft, and to offer the owner's controls. */
export function mayEdit(
  request: Pick<ReviewRequest, "id" | "links"> | undefined,
  chosen: number[] = editedForOwner.get(),
): boolean {
  return request !== undefined && (isMine(request) || chosen.includes(request.id));
}

export function stopEditingForOwner(id: number): void {
  editedForOwner.set(editedForOwner.get().filter((other) => other !== id));
}

/** A JSON Patch that always fails. The server checks the permission first, so it answers without saving anything. */
const FAILING_PATCH = JSON.stringify([{ op: "test", path: "/slipway_no_such_key", value: true }]);

/** Turns on the owner's controls if the server allows it, so that nobody writes a text only to be refused. */
export async function startEditingForOwner(id: number): Promise<void> {
  await server
    .at("review_request", { review_request_id: id })
    .update({ "extra_data:json-patch": FAILING_PATCH })
    .catch((error) => {
      const isAllowed = error instanceof ApiError && error.code === ErrorCode.invalidFormData;
      if (!isAllowed) explainRefusal("edit")(error);
    });
  editedForOwner.set([...new Set([id, ...editedForOwner.get()])].slice(0, MAX_REMEMBERED));
}
