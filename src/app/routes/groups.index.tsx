import { createFileRoute } from "@tanstack/react-router";
import { GroupsPage } from "../../features/people/GroupsPage.tsx";

export const Route = createFileRoute("/groups/")({ component: GroupsPage });
