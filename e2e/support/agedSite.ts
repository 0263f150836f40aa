// Helpers that give a site the oddities of years of use, such as deleted users and legacy screenshots. Each
// changes only the objects that it is given, so tests can share a server.
import type { Json } from "./api.ts";
import { PNG } from "./picture.ts";
import type { TestRequest, TestReview } from "./reviewRequest.ts";
import type { TestServer } from "./testServer.ts";
import type { TestUser } from "./user.ts";

/** Deletes a row as an administrator would, with everything that depends on it. */
async function deleteRow(rb: TestServer, model: string, filter: Record<string, unknown>): Promise<void> {
  await rb.python(
    `
    from django.apps import apps
    apps.get_model(args["model"]).objects.get(**args["filter"]).delete()`,
    { model, filter },
  );
}

/** Changes a list field and changes it back, so that only the request's history has the extra name. */
async function nameInHistory(request: TestRequest, field: string, name: string | number): Promise<void> {
  const links: Json[] = (await request.read())[field];
  const names = links.map(({ href }) => decodeURIComponent(href.split("/").at(-2)));
  await request.update({ [field]: [...names, name].join(",") });
  await request.update({ [field]: names.join(",") });
}

/** Each of these makes the request's history name something that no longer exists. */
export const DELETED_FROM_HISTORY = {
  async group(rb: TestServer, request: TestRequest): Promise<void> {
    const name = await rb.group("disbanded");
    await nameInHistory(request, "target_groups", name);
    await deleteRow(rb, "reviews.Group", { name });
  },
  async user(rb: TestServer, request: TestRequest): Promise<void> {
    const { id, username } = await rb.user("departed");
    await nameInHistory(request, "target_people", username);
    await deleteRow(rb, "auth.User", { pk: id });
  },
  async request(rb: TestServer, request: TestRequest): Promise<void> {
    const { id } = await rb.request(request.author);
    await nameInHistory(request, "depends_on", id);
    await rb.admin.api.delete(`review-requests/${id}/`);
  },
  /** The request needs a Git repository. It gets one more revision, which is then deleted. */
  async revision(rb: TestServer, request: TestRequest): Promise<void> {
    await request.addRevision();
    const { diffs } = await request.author.api.get(`${request.path}diffs/`, { "max-results": 200 });
    await deleteRow(rb, "diffviewer.DiffSet", { pk: Math.max(...diffs.map(({ id }: Json) => id)) });
  },
};

/**
 * Creates a user with a non-ASCII name, as LDAP might. The API fails when it tries to link to such a name.
 */
export function nonAsciiUser(rb: TestServer): Promise<TestUser> {
  return rb.user("josé");
}

/** Adds a reviewer without recording it in the request's history. Unlike the API, this works for any name. */
export async function addReviewer(rb: TestServer, requestId: number, user: TestUser): Promise<void> {
  await rb.python(
    `
    from reviewboard.reviews.models import ReviewRequest
    ReviewRequest.objects.get(pk=args["request"]).target_people.add(args["user"])`,
    { request: requestId, user: user.id },
  );
}

/** A group whose requests only its members, their owners and the people named on them can see. */
export function inviteOnlyGroup(rb: TestServer, members: TestUser[]): Promise<string> {
  return rb.group("private", members, { invite_only: true });
}

export async function star(requestId: number, users: TestUser[]): Promise<void> {
  for (const { api, username } of users) {
    await api.post(`users/${username}/watched/review-requests/`, { object_id: requestId });
  }
}

/** Publishes a review with an open issue on a screenshot, the legacy predecessor of file attachments. */
export async function screenshotIssue(
  rb: TestServer,
  request: TestRequest,
  reviewer: TestUser,
  text: string,
): Promise<TestReview> {
  const screenshot_id = await rb.python(
    `
    from django.core.files.base import ContentFile
    from reviewboard.reviews.models import ReviewRequest, Screenshot
    screenshot = Screenshot(caption="The old gate")
    screenshot.image.save("gate.png", ContentFile(bytes(args["picture"])))
    ReviewRequest.objects.get(pk=args["request"]).screenshots.add(screenshot)
    result = screenshot.pk`,
    { request: request.id, picture: [...PNG] },
  );
  const review = await request.review(reviewer, { publish: false });
  const fields = { screenshot_id, x: 0, y: 0, w: 1, h: 1, text, issue_opened: true };
  const { screenshot_comment } = await reviewer.api.post(`${review.path}screenshot-comments/`, fields);
  await reviewer.api.put(review.path, { public: true });
  return { ...review, comments: [screenshot_comment] };
}
