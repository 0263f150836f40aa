# Made-up sample data: Ann's own requests. Her open branches are in the work tree. story.py describes the format.

- author: ann
  hours_ago: 47
  branch: cancellation-refunds
  history: true
  summary: Refund a cancellation by how much notice was given
  description: |
    Cancelling deleted the booking, and staff worked out each refund by hand. This keeps the row and applies the policy that the harbours agreed on:

    | Notice | Refund |
    |---|---|
    | 7 days or more | all of it |
    | 2 to 6 days | half |
    | less | ~~a credit~~ nothing |

    A gale warning always gives a full refund. Nobody should put to sea to save a deposit.
  testing: Unit tests for each tier, and a cancellation on staging.
  people: [bob, mei]
  groups: [core]
  bugs: [401]
  commits:
    - message: Work out the refund for a cancellation
      edits: |
        @ src/booking/refunds.ts
        +const DAY = 86_400_000;
        +
        +const TIERS = [
        +  { days: 7, share: 1 },
        +  { days: 2, share: 0.5 },
        +];
        +
        +export interface Cancellation {
        +  price: number;
        +  arrive: Date;
        +  galeWarning: boolean;
        +}
        +
        +export function refundFor({ price, arrive, galeWarning }: Cancellation, now: Date): number {
        +  if (galeWarning) return price;
        +  const notice = (arrive.getTime() - now.getTime()) / DAY;
        +  const tier = TIERS.find(({ days }) => notice > days);
        +  return price * (tier?.share ?? 0);
        +}
        @ test/refunds.test.ts
        +import { expect, test } from "vitest";
        +import { refundFor } from "../src/booking/refunds";
        +
        +const booking = { price: 60, arrive: new Date("2030-07-20"), galeWarning: false };
        +
        +test.each([
        +  ["2030-07-01", 60],
        +  ["2030-07-13", 60],
        +  ["2030-07-16", 30],
        +  ["2030-07-19", 0],
        +])("cancelling on %s refunds %d", (day, refund) => {
        +  expect(refundFor(booking, new Date(day))).toBe(refund);
        +});
    - message: Keep cancelled bookings
      edits: |
        @ db/migrations/016_cancellations.sql
        +ALTER TABLE bookings ADD COLUMN cancelled_at timestamptz;
        @ src/booking/bookings.ts
        -  await db.query("DELETE FROM bookings WHERE reference = $1", [reference]);
        +  await db.query("UPDATE bookings SET cancelled_at = now() WHERE reference = $1", [reference]);
  events:
    - hours_ago: 46.8
      do: checks
      passed: { Lint: No warnings }
      failed: { Tests: "1 of 51 failed: cancelling on 2030-07-13 refunds 60" }
    - hours_ago: 26
      do: review
      user: mei
      body: The gale rule made my day. The failing test has found a real bug, I think.
      comments:
        - name: boundary
          file: src/booking/refunds.ts
          at: const tier =
          issue: true
          text: |
            Exactly 7 days should be the top tier.

            ```suggestion
              const tier = TIERS.find(({ days }) => notice >= days);
            ```
        - {
            name: gale,
            file: src/booking/refunds.ts,
            at: if (galeWarning),
            text: "Whose warning counts: the harbour's sea area, or the one that they sail from?",
          }
    - {
        hours_ago: 24,
        do: reply,
        user: ann,
        to: gale,
        text: "The harbour's, for now. We don't know where they are coming from.",
      }
    - { hours_ago: 23, do: reply, user: mei, to: gale, text: Makes sense. }
    - hours_ago: 3
      do: review
      user: bob
      comments:
        - name: freed
          file: src/booking/bookings.ts
          at: DELETE FROM bookings
          side: old
          issue: true
          text: Deleting the row is what freed the berth. `freeBerths` needs `AND cancelled_at IS NULL` now, or a cancelled berth stays empty all weekend.
        - { name: mail, issue: true, text: The skipper should get a mail that says how much is coming back. }

- author: ann
  hours_ago: 54
  branch: window-at-midnight
  summary: Keep an access window that is still open at midnight
  description: |
    `accessWindows` only recorded a window when it *closed*, so one that ran past midnight was dropped. About half of all evenings showed no way in.
  testing: Added a test with high water at 23:40. Compared a month at Gull Haven with the printed table.
  people: [mei]
  groups: [core]
  bugs: [409]
  commits:
    - edits: |
        @ src/tides/access.ts
           }
        +  if (opens) {
        +    windows.push({ opens, closes: end });
        +  }
           return windows;
  events:
    - hours_ago: 51
      do: review
      user: mei
      comments:
        - {
            name: test,
            file: src/tides/access.ts,
            at: "if (opens) {",
            lines: 3,
            issue: true,
            text: "Looks right. The test that you mention isn't in the diff, though. A missing `git add`?",
          }
    - hours_ago: 30
      do: revise
      note: Add the test that I forgot.
      commits:
        - amend: true
          edits: |
            @ test/access.test.ts
            +import { expect, test } from "vitest";
            +import { harbour } from "../src/harbours";
            +import { accessWindows } from "../src/tides/access";
            +
            +const sloop = { name: "Kittiwake", length: 10, beam: 3.2, draught: 1.6 };
            +
            +test("a window that is open at midnight runs to the end of the day", () => {
            +  // High water is at 23:40.
            +  const windows = accessWindows(harbour("gull-haven"), sloop, new Date("2030-07-06"));
            +
            +  expect(windows.at(-1)?.closes).toEqual(new Date("2030-07-07"));
            +});
    - { hours_ago: 29.9, do: reply, user: ann, to: test, text: Exactly that., issue: resolved }
    - { hours_ago: 29.7, do: checks, passed: { Tests: 48 passed in 20 s, Lint: No warnings } }
    - { hours_ago: 5.5, do: review, user: mei, ship_it: true }
    - {
        hours_ago: 2,
        do: review,
        user: omar,
        ship_it: true,
        body: The harbour master at Gull Haven rang about this very thing. Please land it today.,
      }

- author: ann
  hours_ago: 96
  branch: harbour-status
  summary: Let a harbour close for a day
  description: Adds a list of closed days to a harbour's file, for regattas and dredging. The booking form uses it in the next change.
  testing: Loaded every harbour file.
  people: [omar]
  commits:
    - edits: |
        @ src/closures.ts
        +export interface Closure {
        +  /** A day in the harbour's own calendar, such as 2030-08-03. */
        +  day: string;
        +  reason: string;
        +}
        +
        +/** The first closure from the day of arrival up to the last night. */
        +export function closureDuring(closures: Closure[], arrive: string, depart: string): Closure | undefined {
        +  return closures.find(({ day }) => arrive <= day && day < depart);
        +}
  events:
    - {
        hours_ago: 72,
        do: review,
        user: omar,
        ship_it: true,
        body: Comparing ISO days as text is the simplest thing that works.,
      }

- author: ann
  hours_ago: 95
  branch: closure-notice
  after: harbour-status
  summary: Say why a harbour is closed
  description: Shows the reason, so that a skipper who meets a regatta knows to try the next day.
  testing: Tried the regatta weekend at Saltmarsh Quay.
  people: [zoe]
  groups: [web]
  commits:
    - edits: |
        @ web/ClosureNotice.tsx
        +import type { Closure } from "../src/closures";
        +
        +const longDay = new Intl.DateTimeFormat("en-GB", { dateStyle: "full", timeZone: "UTC" });
        +
        +export function ClosureNotice({ closure }: { closure: Closure }) {
        +  return (
        +    <p role="status" className="notice">
        +      No visitor berths on {longDay.format(new Date(closure.day))}: {closure.reason}.
        +    </p>
        +  );
        +}
  events:
    - hours_ago: 20
      do: review
      user: zoe
      ship_it: true
      comments:
        - { name: status, file: web/ClosureNotice.tsx, at: role="status", text: Thank you for the `role`. }

- author: ann
  hours_ago: 9
  summary: "Proposal: a waiting list for full weekends"
  description: |
    No code yet; I'd like opinions first. We turned away 340 boats in August, and 61 berths were then freed by cancellations.

    ## How it would work

    - A skipper who finds no berth can join the list for those dates.
    - A cancellation offers the berth to the **first boat that fits**, not the first in line.
    - The offer holds for two hours, then moves on.

    ## Open question

    > Is two hours fair to someone at sea with no signal?
  people: [bob, mei, zoe]
  starred_by: [ann]

- author: ann
  hours_ago: 1
  branch: shore-power-filter
  publish: false
  summary: Let a skipper ask for shore power
  description: Only the filter so far. The form still needs its checkbox.
  groups: [core]
  commits:
    - edits: |
        @ src/booking/amenities.ts
        +import type { Berth } from "./berths";
        +
        +export interface Wishes {
        +  shorePower?: boolean;
        +}
        +
        +export function offers(berth: Berth, wishes: Wishes): boolean {
        +  return !wishes.shorePower || berth.shorePower;
        +}

# Checked out in the work tree, and not posted.
- author: ann
  hours_ago: 0.5
  branch: springs-and-neaps
  post: false
  commits:
    - message: |
        Tell spring tides from neaps

        At springs the stream across the bar runs twice as fast, which matters
        as much as the depth. Compare the day's range with the station's mean.
      edits: |
        @ src/tides/range.ts
        +import type { Sample } from "./predict";
        +
        +export type TideKind = "springs" | "neaps" | "between";
        +
        +/** How far from the mean range a day must be to get a name. */
        +const MARGIN = 0.15;
        +
        +export function rangeOf(samples: Sample[]): number {
        +  const heights = samples.map((sample) => sample.height);
        +  return Math.max(...heights) - Math.min(...heights);
        +}
        +
        +export function tideKind(samples: Sample[], meanRange: number): TideKind {
        +  const ratio = rangeOf(samples) / meanRange;
        +  if (ratio > 1 + MARGIN) return "springs";
        +  return ratio < 1 - MARGIN ? "neaps" : "between";
        +}
    - message: |
        Give each station a mean range

        Testing Done:
        Checked a month at Gull Haven against the phases of the moon.
      edits: |
        @ src/tides/predict.ts
           meanLevel: number;
        +  /** From low water to high on an average day, in metres. */
        +  meanRange: number;
        @ docs/glossary.md
        +
        +## Springs and neaps
        +
        +The largest and the smallest tides of each fortnight.
