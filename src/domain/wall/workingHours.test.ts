import fc from "fast-check";
import { expect, test } from "vitest";
import { DAY, HOUR, MINUTE } from "../time.ts";
import {
  describeWorkingHours,
  formatDays,
  parseDays,
  parseTimes,
  shortDuration,
  timeBetween,
} from "./workingHours.ts";

const OFFICE = { days: [0, 1, 2, 3, 4], start: 9 * HOUR, end: 17 * HOUR };
const someDays = fc.subarray([0, 1, 2, 3, 4, 5, 6], { minLength: 1 });

test("a weekend adds nothing to a wait, unless every hour counts", () => {
  const [friday, monday] = [new Date(2026, 5, 19, 16).getTime(), new Date(2026, 5, 22, 10, 30).getTime()];
  expect(timeBetween(friday, monday, OFFICE)).toBe(2.5 * HOUR);
  expect(timeBetween(friday, monday, undefined)).toBe(66.5 * HOUR);
});

test("a wait equals the working hours in it, counted one by one", () => {
  const hour = fc.integer({ min: 0, max: 24 * 40 });
  const at = (hours: number) => new Date(2026, 5, 1, hours);
  fc.assert(
    fc.property(someDays, hour, hour, (days, first, length) => {
      const worked = Array.from({ length }, (_, step) => at(first + step)).filter(
        (date) => days.includes((date.getDay() + 6) % 7) && date.getHours() >= 9 && date.getHours() < 17,
      );
      const [from, to] = [at(first).getTime(), at(first + length).getTime()];
      expect(timeBetween(from, to, { ...OFFICE, days })).toBe(worked.length * HOUR);
    }),
    { seed: 1 },
  );
});

test("days are read as they are written", () => {
  fc.assert(
    fc.property(someDays, (days) => void expect(parseDays(formatDays(days))).toEqual(days)),
    { seed: 1 },
  );
  expect(parseDays("Sun-Thu")).toEqual([0, 1, 2, 3, 6]);
  expect(["", "mon-", "mon-tue-wed", "monday"].map(parseDays)).toEqual(Array(4).fill(undefined));
});

test("hours are read within one day", () => {
  expect(parseTimes("8:30 - 24")).toEqual({ start: 8.5 * HOUR, end: DAY });
  expect(["9", "17-9", "9-25", "9:70-17", "9am-5pm"].map(parseTimes)).toEqual(Array(5).fill(undefined));
  expect(describeWorkingHours({ ...OFFICE, days: [0, 1, 2, 3, 6] })).toBe("Sun–Thu 9:00–17:00");
});

test("waits are written briefly, in working days if those count", () => {
  const waits = [-MINUTE, 59 * MINUTE, 15 * HOUR, 47 * HOUR, 3.9 * DAY];
  expect(waits.map((wait) => shortDuration(wait))).toEqual(["0m", "59m", "15h", "47h", "3d"]);
  expect(waits.map((wait) => shortDuration(wait, OFFICE))).toEqual(["0m", "59m", "15h", "5d", "11d"]);
});
