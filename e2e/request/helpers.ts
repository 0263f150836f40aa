import type { Page } from "playwright/test";
import { test as base, expect } from "../support/index.ts";
import type { TestRequest } from "../support/reviewRequest.ts";
import type { TestUser } from "../support/user.ts";

export { expect };

/** Ann's request, with Bob as its reviewer. `visit` opens it as one of them. */
export const test = base.extend<{
  ann: TestUser;
  bob: TestUser;
  change: TestRequest;
  visit(user: TestUser, page?: Page): Promise<void>;
}>({
  ann: async ({ rb }, use) => use(await rb.user("ann")),
  bob: async ({ rb }, use) => use(await rb.user("bob")),
  change: async ({ rb, ann, bob }, use) =>
    use(await rb.request(ann, { reviewers: [bob], description: "Oil the hinge." })),
  visit: ({ page: first, signIn, change }, use) =>
    use(async (user, page = first) => {
      await signIn(user, { page });
      await page.goto(`/r/${change.id}/`);
      await expect(page.getByRole("list", { name: "Timeline" })).toHaveAttribute("aria-busy", "false");
    }),
});

export const box = (scope, name: string) => scope.getByRole("textbox", { name, exact: true });
export const button = (scope, name: string | RegExp) => scope.getByRole("button", { name, exact: true });

export async function writeComment(page: Page, text: string) {
  await button(page, "Add a general comment").click();
  await box(page, "Comment").fill(text);
}

export async function editField(page: Page, label: string, text: string) {
  await button(page, `Edit ${label.toLowerCase()}`).click();
  await box(page, label).fill(text);
}

/** Until the server has everything that was saved. */
export async function saved(page: Page) {
  await expect(page.getByText(/^(Saving…|Waiting to be sent)$/)).toHaveCount(0);
}

export async function save(page: Page) {
  await button(page, "Save").click();
  await saved(page);
}

export async function publishReview(page: Page) {
  await button(page, /^Review/).click();
  await button(page.getByRole("dialog"), "Publish").click();
  await expect(page.getByRole("dialog")).toBeHidden();
}

async function find(user: TestUser, path: string) {
  const response = await user.api.fetch(path);
  return response.status === 404 ? undefined : response.json();
}

export async function draftOf(change: TestRequest) {
  return (await find(change.author, `${change.path}draft/`))?.draft;
}

export async function draftReview(user: TestUser, change: TestRequest) {
  const review = (await find(user, `${change.path}reviews/draft/`))?.review;
  return review && (await user.api.get(review.links.self.href, { expand: "general_comments" })).review;
}

export async function draftComments(user: TestUser, change: TestRequest) {
  return (await draftReview(user, change))?.general_comments.map(({ text }) => text);
}

export async function reviewsOf(change: TestRequest) {
  const expand = "general_comments,file_attachment_comments,replies";
  return (await change.author.api.get(`${change.path}reviews/`, { expand })).reviews;
}

/** Publishes a review with general comments, each given by the API's fields. */
export async function reviewWith(user: TestUser, change: TestRequest, comments, options = {}) {
  const review = await change.review(user, { ...options, publish: false });
  for (const fields of comments) {
    review.comments.push((await user.api.post(`${review.path}general-comments/`, fields)).general_comment);
  }
  await user.api.put(review.path, { public: true });
  return review;
}
