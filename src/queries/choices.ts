import { queryOptions } from "@tanstack/react-query";
import { DAY } from "../domain/time.ts";
import { persisted } from "./client.ts";
import { server } from "./server.ts";

export interface Choice {
  value: string;
  label: string;
}

export const repositoryChoicesQuery = () =>
  queryOptions({
    queryKey: ["choices", "repositories"],
    queryFn: async (): Promise<Choice[]> => {
      const repositories = await server
        .at("repositories")
        .all({ "only-fields": "id,name", "only-links": "" });
      return repositories
        .map(({ id, name }) => ({ value: String(id), label: name }))
        .sort((a, b) => a.label.localeCompare(b.label));
    },
    ...persisted(0),
    staleTime: DAY,
  });

export const groupChoicesQuery = () =>
  queryOptions({
    queryKey: ["choices", "groups"],
    queryFn: async (): Promise<Choice[]> => {
      const groups = await server
        .at("groups")
        .all({ "only-fields": "id,name,display_name", "only-links": "" });
      return groups.map(({ name, display_name }) => ({ value: name, label: display_name }));
    },
    ...persisted(0),
    staleTime: DAY,
  });
