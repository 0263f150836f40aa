import { createFileRoute } from "@tanstack/react-router";
import { type Choices, readChoices } from "../../features/post/choices.ts";
import { PostPage } from "../../features/post/PostPage.tsx";

export const Route = createFileRoute("/post")({
  staticData: { menu: { to: "/post", label: "Post", title: "Post a change", order: 1, needsUser: true } },
  validateSearch: (search): Choices => readChoices(search),
  component: PostPage,
});
