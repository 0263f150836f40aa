import { infiniteQueryOptions, queryOptions } from "@tanstack/react-query";
import type { Query } from "../../api/index.ts";
import { MINUTE } from "../../domain/time.ts";
import { type PeopleList, readPeoplePage, readPerson } from "../../sync/people/people.ts";
import { readReviewsPage } from "../../sync/people/reviews.ts";
import { loadedRows } from "../inbox/lists.ts";
import { server } from "../server.ts";
import { rememberPeople } from "./known.ts";

const staleTime = 10 * MINUTE;

/** Null if there is no such user. */
export const personQuery = (username: string) =>
  queryOptions({
    queryKey: ["person", username],
    queryFn: async () => {
      const person = await readPerson(server, username);
      if (person) await rememberPeople([person]);
      return person;
    },
    staleTime,
  });

export const peopleQuery = (list: PeopleList) =>
  infiniteQueryOptions({
    queryKey: ["people", list],
    queryFn: async ({ pageParam }) => {
      const page = await readPeoplePage(server, list, pageParam);
      await rememberPeople(page.people);
      return page;
    },
    initialPageParam: 0,
    getNextPageParam: (page) => page.next,
    staleTime,
  });

export const reviewsByQuery = (username: string) =>
  infiniteQueryOptions({
    queryKey: ["reviews by", username],
    queryFn: ({ pageParam }) => readReviewsPage({ server, username }, pageParam, loadedRows()),
    initialPageParam: undefined as number | undefined,
    getNextPageParam: (page) => page.next,
  });

/** How many open requests pass one of the server's filters. */
export const openCountQuery = (filter: Query) =>
  queryOptions({
    queryKey: ["open count", filter],
    queryFn: () => server.at("review_requests").count({ ...filter, status: "pending" }),
    staleTime,
  });
