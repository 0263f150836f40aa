import { afterEach, expect, test, vi } from "vitest";
import { endOf, renewedExpiry } from "./expiry.ts";

afterEach(() => vi.useRealTimers());

test("a successor gets as many days as its token was given, also if that has expired", () => {
  vi.setSystemTime(new Date("2026-06-01T09:00:00"));
  const time_added = new Date("2026-01-01T15:00:00").toISOString();
  expect(renewedExpiry({ time_added, expires: endOf("2026-01-31") })).toBe("2026-07-01");
  expect(renewedExpiry({ time_added, expires: null })).toBeNull();
});
