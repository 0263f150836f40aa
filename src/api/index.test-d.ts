// Type tests for `slipway/api`. `npm run types` checks them; they are never run.
import { expectTypeOf } from "vitest";
import {
  ApiError,
  type ConnectedServer,
  type Diff,
  type Draft,
  type Endpoint,
  type HttpError,
  hasStatus,
  type Resource,
  type ResourceList,
  type Review,
  ReviewBoardServer,
  type ReviewRequest,
  readText,
  type User,
} from "./index.ts";

const url = "https://reviews.example.com/";
const server = await ReviewBoardServer.connect({ url, credentials: { token: "secret" } });

// Only a connected server has a method for each URI template.
expectTypeOf(server).toEqualTypeOf<ConnectedServer>();
expectTypeOf(new ReviewBoardServer({ url })).not.toHaveProperty("getReviewRequest");
// @ts-expect-error: a user name needs a password
new ReviewBoardServer({ url, credentials: { username: "ann" } });

// A template decides the result's type, and which arguments it needs.
const request = await server.getReviewRequest({ review_request_id: 42, expand: "draft" });
expectTypeOf(request).toEqualTypeOf<Resource<ReviewRequest>>();
expectTypeOf(server.at("users")).toEqualTypeOf<Endpoint<User[]>>();
// @ts-expect-error: diff_revision is missing
server.getDiff({ review_request_id: 42 });

// A template or a link that is not in the types still works, with the type that the caller gives.
expectTypeOf(await server.at<{ count: number }>("an_extension").get())
  .toHaveProperty("count")
  .toBeNumber();
expectTypeOf((await request.follow("an_extension")).anything).toBeUnknown();

// Fields are properties, and links are methods.
expectTypeOf(request.status).toEqualTypeOf<"pending" | "submitted" | "discarded">();
expectTypeOf(await request.getDraft()).toEqualTypeOf<Resource<Draft>>();
expectTypeOf(await request.getLatestDiff()).toEqualTypeOf<Resource<Diff>>();
expectTypeOf(await server.link(request.links.draft).find()).toEqualTypeOf<Resource<Draft> | null>();
expectTypeOf(request.toJSON()).toEqualTypeOf<ReviewRequest>();
expectTypeOf(server.wrap(request.toJSON())).toEqualTypeOf<Resource<ReviewRequest>>();
expectTypeOf(readText(request, "description").type).toEqualTypeOf<"plain" | "markdown">();

// A list yields resources, and an endpoint's `all` returns plain data.
const reviews = await request.getReviews();
expectTypeOf(reviews).toEqualTypeOf<ResourceList<Review>>();
expectTypeOf(reviews.all()).toEqualTypeOf<AsyncGenerator<Resource<Review>>>();
expectTypeOf(await server.at("users").all()).toEqualTypeOf<User[]>();

// A resource has only the actions that the server supports for it.
expectTypeOf(request.close).parameter(0).toEqualTypeOf<"submitted" | "discarded">();
expectTypeOf(reviews.create()).toHaveProperty("publish");
expectTypeOf(reviews.create()).not.toHaveProperty("close");
expectTypeOf(await server.getUser({ username: "ann" })).not.toHaveProperty("publish");

// Errors narrow.
declare const error: unknown;
if (hasStatus(error, 429)) expectTypeOf(error).toEqualTypeOf<HttpError>();
if (error instanceof ApiError) expectTypeOf(error.fields).toEqualTypeOf<Record<string, string[]>>();
