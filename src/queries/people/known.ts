import type { Person } from "../../domain/person.ts";
import { DAY } from "../../domain/time.ts";
import { collection } from "../collection.ts";

type KnownPerson = Person & { readAt: number };

/** By username, everyone that some call has named. */
export const knownPeople = collection<KnownPerson>("people");

export function rememberPeople(people: Person[]): Promise<void> {
  return knownPeople.add(people.map((person) => [person.username, { ...person, readAt: Date.now() }]));
}

export function needsReading(person: KnownPerson | undefined): boolean {
  return !person || Date.now() - person.readAt > DAY;
}
