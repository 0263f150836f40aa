import { createRouter, RouterProvider } from "@tanstack/react-router";
import { createRoot } from "react-dom/client";
import { routeTree } from "./routeTree.gen.ts";

const root = document.getElementById("root");
if (root) createRoot(root).render(<RouterProvider router={createRouter({ routeTree })} />);
