import { createFileRoute } from "@tanstack/react-router";
import { UsersPage } from "../../features/people/UsersPage.tsx";

export const Route = createFileRoute("/users/")({ component: UsersPage });
