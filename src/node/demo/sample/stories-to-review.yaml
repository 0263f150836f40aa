# Made-up sample data: other people's requests, most of them waiting for Ann. story.py describes the format.

- author: mei
  hours_ago: 52
  branch: no-double-booking
  history: true
  summary: Stop two skippers from booking the same berth
  description: |
    On Saturday *Kittiwake* and *Morning Star* were both sent to B4 at Gull Haven. `book()` reads the free berths and then inserts, so two requests 40 ms apart both saw it free.

    This makes the database the judge:

    1. An exclusion constraint refuses overlapping stays on one berth.
    2. `book()` tries the berths that fit, best first, and moves on when it loses a race.

    A stay is half-open, so one boat can leave on the morning that the next arrives.
  testing: |
    The new test books 20 boats at once into a harbour with 8 berths.

    | | booked | on a shared berth |
    |---|---|---|
    | before | 20 | 19 |
    | after | 8 | 0 |
  people: [ann, omar]
  groups: [core]
  bugs: [412]
  starred_by: [ann]
  commits:
    - message: |
        Refuse overlapping stays in the database

        Only the database sees every booking at once.
      edits: |
        @ db/migrations/014_no_overlap.sql
        +-- Lets a GiST index compare the berth with =.
        +CREATE EXTENSION IF NOT EXISTS btree_gist;
        +
        +ALTER TABLE bookings
        +  ADD CONSTRAINT one_boat_a_berth
        +  EXCLUDE USING gist (berth WITH =, daterange(arrive, depart, '[]') WITH &&);
    - message: Try the next berth after losing a race
      edits: |
        @ src/booking/berths.ts
        -/** The smallest berth that takes the boat, so that large ones stay free. */
        -export function bestBerth(free: Berth[], boat: Boat): Berth | undefined {
        -  const candidates = free.filter((berth) => fits(berth, boat));
        -  candidates.sort((a, b) => a.length - b.length);
        -  return candidates[0];
        +/** The berths that take the boat, smallest first, so that large ones stay free. */
        +export function rankBerths(free: Berth[], boat: Boat): Berth[] {
        +  return free.filter((berth) => fits(berth, boat)).sort((a, b) => a.length - b.length);
        @ src/booking/bookings.ts
        -import { type Berth, type Boat, bestBerth } from "./berths";
        +import { type Berth, type Boat, rankBerths } from "./berths";
        @ src/booking/bookings.ts
        +/** Gives the booking's reference, or nothing if someone else got the berth first. */
        +async function claim(berth: Berth, stay: Stay, price: number): Promise<string | undefined> {
        +  try {
        +    const { rows } = await db.query(
        +      `INSERT INTO bookings (berth, email, arrive, depart, price)
        +       VALUES ($1, $2, $3, $4, $5) RETURNING reference`,
        +      [berth.id, stay.email, stay.arrive, stay.depart, price],
        +    );
        +    return rows[0].reference;
        +  } catch {
        +    return undefined;
        +  }
        +}
        +
         export async function book(stay: Stay): Promise<string> {
        @ src/booking/bookings.ts
        -  const berth = bestBerth(await freeBerths(stay), stay.boat);
        -  if (!berth) {
        +  let reference: string | undefined;
        +  for (const berth of rankBerths(await freeBerths(stay), stay.boat)) {
        +    reference = await claim(berth, stay, price);
        +    if (reference) break;
        +  }
        +  if (!reference) {
             throw new BookingError("No free berth takes this boat");
           }
        -  const { rows } = await db.query(
        -    `INSERT INTO bookings (berth, email, arrive, depart, price)
        -     VALUES ($1, $2, $3, $4, $5) RETURNING reference`,
        -    [berth.id, stay.email, stay.arrive, stay.depart, price],
        -  );
        -  const reference = rows[0].reference;
    - message: Test twenty bookings at once
      edits: |
        @ test/bookings.test.ts
        +import { beforeEach, expect, test } from "vitest";
        +import { book } from "../src/booking/bookings";
        +import { db } from "../src/db";
        +
        +const boat = { name: "Kittiwake", length: 10, beam: 3.2, draught: 1.6 };
        +
        +function stay(arrive: string, depart: string) {
        +  const dates = { arrive: new Date(arrive), depart: new Date(depart) };
        +  return { harbour: "gull-haven", email: "skipper@example.com", boat, ...dates };
        +}
        +
        +beforeEach(() => db.query("TRUNCATE bookings"));
        +
        +test("twenty boats at once never share a berth", async () => {
        +  const attempts = Array.from({ length: 20 }, () => book(stay("2030-07-06", "2030-07-08")));
        +  await Promise.allSettled(attempts);
        +
        +  const { rows } = await db.query("SELECT berth FROM bookings");
        +  expect(rows).toHaveLength(8);
        +  expect(new Set(rows.map((row) => row.berth)).size).toBe(8);
        +});
  events:
    - { hours_ago: 51.8, do: checks, passed: { Tests: 48 passed in 21 s, Lint: No warnings } }
    - hours_ago: 49
      do: review
      user: ann
      body: The constraint is the right fix, thank you. Two things before it goes in.
      comments:
        - name: swallow
          file: src/booking/bookings.ts
          at: "} catch {"
          lines: 3
          issue: true
          text: This also swallows a dropped connection, and the skipper would be told that the harbour is full. Can we catch only `23P01` (exclusion violation) and rethrow the rest?
        - name: range
          file: db/migrations/014_no_overlap.sql
          at: EXCLUDE USING
          issue: true
          text: |
            The description says half-open, but `'[]'` includes the day of departure.

            ```suggestion
              EXCLUDE USING gist (berth WITH =, daterange(arrive, depart, '[)') WITH &&);
            ```
    - hours_ago: 46
      do: review
      user: omar
      comments:
        - name: existing
          file: db/migrations/014_no_overlap.sql
          at: ALTER TABLE bookings
          lines: 2
          issue: true
          text: Production has three overlapping pairs from last season, so this will fail there. Exclusion constraints can't be `NOT VALID`.
    - {
        hours_ago: 29,
        do: reply,
        user: mei,
        to: swallow,
        text: "Ouch, yes. Only that code now.",
        issue: resolved,
      }
    - {
        hours_ago: 28.9,
        do: reply,
        user: mei,
        to: range,
        issue: resolved,
        text: "Fixed, and `freeBerths` had the same mistake. We have been turning boats away on changeover days all summer.",
      }
    - {
        hours_ago: 28.8,
        do: reply,
        user: mei,
        to: existing,
        text: "Would a `WHERE` on the constraint do? I'd rather not rewrite what really happened.",
      }
    - hours_ago: 28
      do: revise
      note: Rethrow other errors, and make stays half-open in both places.
      commits:
        - message: Only treat an overlap as a lost race
          edits: |
            @ src/booking/bookings.ts
            +/** PostgreSQL's code for a row that breaks an exclusion constraint. */
            +const EXCLUSION_VIOLATION = "23P01";
            +
             /** Gives the booking's reference, or nothing if someone else got the berth first. */
            @ src/booking/bookings.ts
            -  } catch {
            -    return undefined;
            +  } catch (error) {
            +    if (error.code === EXCLUSION_VIOLATION) return undefined;
            +    throw error;
        - message: Free a berth on the day of departure
          edits: |
            @ db/migrations/014_no_overlap.sql
            -  EXCLUDE USING gist (berth WITH =, daterange(arrive, depart, '[]') WITH &&);
            +  EXCLUDE USING gist (berth WITH =, daterange(arrive, depart, '[)') WITH &&);
            @ src/booking/bookings.ts
            -       SELECT berth FROM bookings WHERE arrive <= $3 AND depart >= $2)`,
            +       SELECT berth FROM bookings WHERE arrive < $3 AND depart > $2)`,
            @ test/bookings.test.ts
            +
            +test("a berth is free again on the day that its boat leaves", async () => {
            +  await Promise.all(Array.from({ length: 8 }, () => book(stay("2030-07-06", "2030-07-08"))));
            +
            +  await expect(book(stay("2030-07-08", "2030-07-09"))).resolves.toBeDefined();
            +});
    - {
        hours_ago: 25,
        do: reply,
        user: omar,
        to: existing,
        text: "A `WHERE` is fine. Mark those six rows, and leave them out.",
      }
    - hours_ago: 1.4
      do: revise
      note: Leave last season's overlaps out of the constraint.
      commits:
        - message: Exempt the overlaps that already happened
          edits: |
            @ db/migrations/014_no_overlap.sql
            +-- These boats rafted up and went home long ago.
            +ALTER TABLE bookings ADD COLUMN shared boolean NOT NULL DEFAULT false;
            +UPDATE bookings a SET shared = true FROM bookings b
            +  WHERE a.berth = b.berth AND a.reference <> b.reference
            +    AND a.arrive < b.depart AND b.arrive < a.depart;
            +
             ALTER TABLE bookings
               ADD CONSTRAINT one_boat_a_berth
            -  EXCLUDE USING gist (berth WITH =, daterange(arrive, depart, '[)') WITH &&);
            +  EXCLUDE USING gist (berth WITH =, daterange(arrive, depart, '[)') WITH &&)
            +  WHERE (NOT shared);
    - {
        hours_ago: 1.3,
        do: checks,
        passed:
          {
            Tests: 49 passed in 22 s,
            Lint: No warnings,
            Migrations: Applied to a copy of production in 1.8 s,
          },
      }
    - {
        hours_ago: 0.6,
        do: reply,
        user: mei,
        to: existing,
        text: "Done in the last commit. @ann this is ready for another look.",
      }

- author: zoe
  hours_ago: 22
  branch: chart-windows
  summary: Shade the safe hours on the tide chart
  description: |
    Skippers were reading the curve against their draught by eye. The chart now shades the hours when **their** boat can cross the bar, and draws the depth that it needs.

    The screenshot is Gull Haven on a spring tide, for a boat that draws 1.6 m.
  testing: Safari on a phone, Firefox, and VoiceOver.
  people: [ann]
  groups: [web]
  bugs: [398]
  attach: [{ sample: tide_chart, filename: tide_chart.png, caption: Gull Haven on a spring tide }]
  commits:
    - edits: |
        @ web/TideChart.tsx
        +import type { AccessWindow } from "../src/tides/access";
         import type { Sample } from "../src/tides/predict";
        @ web/TideChart.tsx
           samples: Sample[];
        +  windows: AccessWindow[];
        +  /** The height of tide that the boat needs, in metres. */
        +  needed: number;
         }
         
        -export function TideChart({ samples }: Props) {
        +const clock = new Intl.DateTimeFormat("en-GB", { timeStyle: "short" });
        +
        +export function TideChart({ samples, windows, needed }: Props) {
        +  const start = samples[0].time.getTime();
        +  const span = samples[samples.length - 1].time.getTime() - start;
           const top = Math.max(...samples.map((sample) => sample.height));
        -  const x = (index: number) => (index / (samples.length - 1)) * WIDTH;
        +  const x = (time: Date) => ((time.getTime() - start) / span) * WIDTH;
           const y = (height: number) => HEIGHT - (height / top) * HEIGHT;
        -  const points = samples.map((sample, index) => `${x(index)},${y(sample.height)}`);
        +  const points = samples.map((sample) => `${x(sample.time)},${y(sample.height)}`);
        +  const hours = windows.map(({ opens, closes }) => clock.formatRange(opens, closes));
         
           return (
        -    <svg className="tide-chart" viewBox={`0 0 ${WIDTH} ${HEIGHT}`}>
        +    <svg className="tide-chart" viewBox={`0 0 ${WIDTH} ${HEIGHT}`} role="img">
        +      <title>Enough water {hours.join(" and ")}</title>
        +      {windows.map(({ opens, closes }) => (
        +        <rect key={+opens} className="safe" x={x(opens)} width={x(closes) - x(opens)} height={HEIGHT} />
        +      ))}
        +      <line className="needed" x2={WIDTH} y1={y(needed)} y2={y(needed)} />
        @ web/theme.css
        +
        +.safe {
        +  fill: #dcf3e4;
        +}
        +
        +.needed {
        +  stroke: #c2571a;
        +  stroke-dasharray: 6 4;
        +}
  events:
    - { hours_ago: 21.8, do: checks, passed: { Tests: 47 passed in 20 s, Bundle size: "61.2 kB, up 0.4 kB" } }
    - hours_ago: 19
      do: review
      user: mei
      body: "So much clearer. :tada:"
      comments:
        - {
            name: labels,
            attachment: tide_chart.png,
            region: [178, 60, 250, 70],
            text: "Could the band carry its times? On deck nobody will count gridlines.",
          }
        - name: zone
          file: web/TideChart.tsx
          at: const clock =
          issue: true
          text: This uses the phone's time zone. Someone planning a crossing from France will read every window an hour late.
    - {
        hours_ago: 4,
        do: reply,
        user: zoe,
        to: labels,
        text: "Next change, if that's all right. Short windows need the label outside the band.",
      }
    - {
        hours_ago: 3.9,
        do: reply,
        user: zoe,
        to: zone,
        text: "Good catch. Harbours don't have a zone yet. @ann is there a reason not to add one to the YAML?",
      }

- author: bob
  hours_ago: 75
  branch: money-type
  summary: "Prices in pence, 1 of 3: add a Money type"
  description: |
    The season's takings at Saltmarsh Quay are 14p away from the bank's figure, because we add up floats. This stack moves every price to whole pence.

    This part only adds the type. Nothing uses it yet.
  testing: Unit tests.
  people: [ann, omar]
  groups: [core]
  bugs: [377]
  commits:
    - edits: |
        @ src/money.ts
        +/** A whole number of pence. The brand keeps pounds from being passed by mistake. */
        +export type Money = number & { readonly unit: "pence" };
        +
        +export function pence(amount: number): Money {
        +  if (!Number.isSafeInteger(amount)) {
        +    throw new RangeError(`${amount} is not a whole number of pence`);
        +  }
        +  return amount as Money;
        +}
        +
        +export function fromPounds(pounds: number): Money {
        +  return pence(Math.round(pounds * 100));
        +}
        +
        +export function add(...amounts: Money[]): Money {
        +  return pence(amounts.reduce((sum, amount) => sum + amount, 0));
        +}
        +
        +/** Rounds half a penny up. */
        +export function times(amount: Money, factor: number): Money {
        +  return pence(Math.round(amount * factor));
        +}
        @ test/money.test.ts
        +import { expect, test } from "vitest";
        +import { add, fromPounds, pence } from "../src/money";
        +
        +test("adds without drift", () => {
        +  expect(add(fromPounds(0.1), fromPounds(0.2))).toBe(30);
        +});
        +
        +test("refuses a fraction of a penny", () => {
        +  expect(() => pence(2.5)).toThrow(RangeError);
        +});
  events:
    - { hours_ago: 74.8, do: checks, passed: { Tests: 49 passed in 20 s } }
    - hours_ago: 71
      do: review
      user: ann
      ship_it: true
      comments:
        - {
            name: brand,
            file: src/money.ts,
            at: export type Money,
            text: I like the brand. It costs nothing at run time.,
          }
    - { hours_ago: 70, do: review, user: omar, ship_it: true }

- author: bob
  hours_ago: 74.5
  branch: quote-in-pence
  after: money-type
  summary: "Prices in pence, 2 of 3: quote in Money"
  description: "`quote()` returns `Money`. Tax is worked out once, on the whole stay, as it is on the harbours' paper receipts."
  testing: Quoted all 2,114 of last season's stays again. 9 change, each by a penny.
  people: [ann, omar]
  groups: [core]
  bugs: [377]
  commits:
    - edits: |
        @ src/booking/pricing.ts
         import { harbour } from "../harbours";
        +import { add, fromPounds, type Money, times } from "../money";
        @ src/booking/pricing.ts
        -export function quote(harbourId: string, boat: Boat, nights: number): number {
        +export function quote(harbourId: string, boat: Boat, nights: number): Money {
        @ src/booking/pricing.ts
        -  const net = metres * ratePerMetre * nights;
        -  return Math.round(net * (1 + VAT) * 100) / 100;
        +  const net = times(fromPounds(ratePerMetre), metres * nights);
        +  return add(net, times(net, VAT));
         }
         
        -export function formatPrice(price: number): string {
        -  return "£" + price.toFixed(2);
        +export function formatPrice(price: Money): string {
        +  return (price / 100).toLocaleString("en-GB", { style: "currency", currency: "GBP" });
        @ test/pricing.test.ts
        -  expect(quote("gull-haven", sloop, 2)).toBe(60);
        +  expect(quote("gull-haven", sloop, 2)).toBe(6000);
        @ test/pricing.test.ts
        -  expect(quote("gull-haven", { ...sloop, length: 4 }, 1)).toBe(18);
        +  expect(quote("gull-haven", { ...sloop, length: 4 }, 1)).toBe(1800);
  events:
    - { hours_ago: 74.3, do: checks, passed: { Tests: 49 passed in 21 s } }
    - hours_ago: 69
      do: review
      user: omar
      ship_it: true
      body: Fine by me, as long as it goes out with part 3. On its own it would store pence in a column of pounds.
    - { hours_ago: 50, do: reply, user: bob, text: "Agreed. I'll land the three together." }

- author: bob
  hours_ago: 74
  branch: store-pence
  after: quote-in-pence
  summary: "Prices in pence, 3 of 3: store whole pence"
  description: Turns `bookings.price` into an integer column. The table has 9,000 rows, so the rewrite needs no special care.
  testing: Ran it on last night's dump. The season's total now matches the bank.
  people: [ann, omar]
  groups: [core]
  bugs: [377]
  commits:
    - edits: |
        @ db/migrations/015_price_in_pence.sql
        +ALTER TABLE bookings
        +  ALTER COLUMN price TYPE integer USING round(price::numeric * 100),
        +  ADD CONSTRAINT price_not_negative CHECK (price > 0);
        @ db/schema.sql
        -  price     real NOT NULL
        +  price     integer NOT NULL -- pence
  events:
    - hours_ago: 73.8
      do: checks
      passed: { Tests: 49 passed in 21 s }
      failed: { Migrations: 12 rows break price_not_negative }
    - hours_ago: 68
      do: review
      user: omar
      comments:
        - name: free
          file: db/migrations/015_price_in_pence.sql
          at: ADD CONSTRAINT
          issue: true
          text: |
            The 12 rows are lifeboats, which stay for free.

            ```suggestion
              ADD CONSTRAINT price_not_negative CHECK (price >= 0);
            ```

- author: omar
  hours_ago: 7
  branch: gauge-package
  markdown: false
  summary: Make the gauge importer a package, and skip bad readings
  description: |
    The gauge at Cormorant Sound writes -99 when it is out of the water, and a
    trailing * on values that it doubts. We averaged the first and crashed on the
    second, so mean_level came out 2.1 m low.

    Rows now look like this:

        time,level
        2024/03/01 04:10,3.82
        2024/03/01 04:20,3.91*
        2024/03/01 04:30,-99

    I also moved the script to tools/gauges/__main__.py, since it is about to grow.
  testing: python -m tools.gauges data/*_2024.csv
  people: [ann, bob]
  bugs: [405]
  commits:
    - edits: |
        @ tools/import_gauges.py -> tools/gauges/__main__.py
        @ tools/gauges/__init__.py
        +"""Tools for tide gauge data."""
        @ tools/gauges/__main__.py
        +def parse_level(text):
        +    """The level in metres, or None where the gauge has nothing to trust."""
        +    if text.endswith("*") or float(text) == MISSING:
        +        return None
        +    return float(text)
        +
        +
         def read_gauge(path):
        @ tools/gauges/__main__.py
        -            readings.append((time, float(row["level"])))
        +            level = parse_level(row["level"])
        +            if level is not None:
        +                readings.append((time, level))
  events:
    - {
        hours_ago: 6.8,
        do: checks,
        passed: { Tests: 47 passed in 19 s },
        pending: { Gauge replay: Replaying 14 months of readings },
      }
    - hours_ago: 2.5
      do: review
      user: ann
      publish: false
      comments:
        - name: bias
          file: tools/gauges/__main__.py
          at: if level is not None
          lines: 2
          text: If the gauge only dries out at low water, won't dropping those readings push the mean *up*?

- author: zoe
  hours_ago: 31
  branch: buoy-marker
  summary: Redraw the harbour marker for dark charts
  description: The old marker vanished on the night chart. This one has a white collar, and keeps its size and anchor point.
  testing: Looked at it on the day, dusk and night charts.
  groups: [web]
  commits:
    - pictures: { web/marker.png: new_marker }
  events:
    - {
        hours_ago: 27,
        do: review,
        user: mei,
        ship_it: true,
        body: I can finally find Puffin Stairs at night.,
      }

- author: omar
  hours_ago: 170
  branch: mail-outbox
  history: true
  summary: Send mail from an outbox, so a booking survives the relay
  description: |
    When the relay was down for 20 minutes, 11 skippers saw an error for a booking that had gone through, and 4 of them booked again.

    `sendMail` now only writes to an `outbox` table. A worker delivers from there.
  testing: Stopped the relay, made 5 bookings, started it. 5 mails, once each.
  people: [ann, bob]
  groups: [core]
  bugs: [391, 393]
  commits:
    - message: Queue mail in an outbox table
      edits: |
        @ db/migrations/013_outbox.sql
        +CREATE TABLE outbox (
        +  id      bigserial PRIMARY KEY,
        +  message jsonb NOT NULL,
        +  due     timestamptz NOT NULL DEFAULT now()
        +);
        @ src/mail.ts
        +import { db } from "./db";
         import { render } from "./templates";
        @ src/mail.ts
        -  await fetch(process.env.MAIL_RELAY!, {
        -    method: "POST",
        -    body: JSON.stringify({ from: SENDER, to, subject, body }),
        -  });
        +  await db.query("INSERT INTO outbox (message) VALUES ($1)", [{ from: SENDER, to, subject, body }]);
    - message: Deliver from the outbox
      edits: |
        @ src/outbox.ts
        +import { db } from "./db";
        +
        +export async function deliverDue(): Promise<void> {
        +  const { rows } = await db.query("SELECT * FROM outbox WHERE due <= now()");
        +  for (const { id, message } of rows) {
        +    const response = await fetch(process.env.MAIL_RELAY!, { method: "POST", body: JSON.stringify(message) });
        +    if (response.ok) await db.query("DELETE FROM outbox WHERE id = $1", [id]);
        +  }
        +}
        @ docs/operations.md
        -Bookings fail while the relay is down. Restart it, and ask the skipper to try again.
        +Bookings carry on. Mail waits in the `outbox` table, and goes out when the relay is back.
  events:
    - hours_ago: 166
      do: review
      user: bob
      comments:
        - {
            name: twice,
            file: src/outbox.ts,
            at: SELECT * FROM outbox,
            issue: true,
            text: "We run two workers. Both will read the same rows, and everyone gets two mails.",
          }
        - { name: queue, issue: true, text: "Should this be a real queue rather than a table?" }
    - {
        hours_ago: 149,
        do: reply,
        user: omar,
        to: twice,
        issue: resolved,
        text: "A worker now claims rows by pushing `due` forward, which gives us retries as well.",
      }
    - {
        hours_ago: 148.9,
        do: reply,
        user: omar,
        to: queue,
        issue: dropped,
        text: "At 300 mails a day I'd rather not run another service.",
      }
    - hours_ago: 148
      do: revise
      note: Claim rows before sending them.
      commits:
        - message: Claim mail before sending it
          edits: |
            @ src/outbox.ts
            -  const { rows } = await db.query("SELECT * FROM outbox WHERE due <= now()");
            +  // Moving `due` hides a row from other workers, and brings it back if we fail.
            +  const { rows } = await db.query(
            +    "UPDATE outbox SET due = now() + interval '5 minutes' WHERE due <= now() RETURNING *",
            +  );
    - { hours_ago: 147.8, do: checks, passed: { Tests: 47 passed in 20 s, Lint: No warnings } }
    - { hours_ago: 146, do: review, user: bob, ship_it: true, body: Neat. }
    - { hours_ago: 144, do: review, user: ann, ship_it: true }
    - { hours_ago: 142, do: land }

- author: bob
  hours_ago: 220
  branch: tide-cache
  summary: Cache tide curves in memory
  description: The tides endpoint is our slowest. This remembers each curve after it is first computed.
  testing: Not measured yet.
  groups: [core]
  commits:
    - edits: |
        @ src/tides/cache.ts
        +import { curve, type Sample, type Station } from "./predict";
        +
        +const curves = new Map<string, Sample[]>();
        +
        +export function cachedCurve(station: Station, start: Date, end: Date): Sample[] {
        +  const key = `${station.id} ${start.toISOString()}`;
        +  if (!curves.has(key)) curves.set(key, curve(station, start, end));
        +  return curves.get(key)!;
        +}
  events:
    - hours_ago: 216
      do: review
      user: mei
      body: Is the sum really the slow part? It is 144 samples of 8 cosines.
      comments:
        - {
            name: growth,
            file: src/tides/cache.ts,
            at: const curves =,
            issue: true,
            text: "Anyone can ask for any day, so this grows without limit.",
          }
    - {
        hours_ago: 198,
        do: reply,
        user: bob,
        to: growth,
        issue: dropped,
        text: "I profiled it, and you're right: the curve takes 0.2 ms. The rest is waiting for a connection.",
      }
    - { hours_ago: 197, do: discard, note: The wrong fix. I'll raise the pool size instead. }

- author: zoe
  hours_ago: 27
  summary: "Design review: a berth pass for the skipper's phone"
  description: |
    A pass to show on arrival, in place of the printed e-mail. There is no code yet: this is the mock-up, the design note, and the report of a trial on the quay.

    Open a file to comment on a part of it. The mock-up and the note each have two revisions to compare.
  people: [ann, omar]
  groups: [web]
  attach:
    - { sample: berth_pass_mockup_1, filename: berth-pass.png, caption: Mock-up }
    - { sample: berth_pass_1, filename: berth-pass.md, caption: Design note }
    - { sample: trial_report, filename: quayside-trial.pdf, caption: Trial report }
  events:
    - hours_ago: 24
      do: review
      user: omar
      comments:
        - name: berth
          attachment: berth-pass.png
          region: [40, 196, 150, 56]
          issue: true
          text: The berth is what the harbour master looks for, and it is the smallest thing here.
        - name: signal
          attachment: berth-pass.md
          at: Load from the server
          issue: true
          text: Half of our harbours have no signal on the water.
    - hours_ago: 6
      do: attach
      note: A larger berth, the time to leave, and no need for a signal.
      files:
        - { sample: berth_pass_mockup_2, filename: berth-pass.png, caption: Mock-up }
        - { sample: berth_pass_2, filename: berth-pass.md, caption: Design note }
    - {
        hours_ago: 5.9,
        do: reply,
        user: zoe,
        to: berth,
        issue: resolved,
        text: "It is four times the size now.",
      }
    - {
        hours_ago: 5.8,
        do: reply,
        user: zoe,
        to: signal,
        issue: resolved,
        text: "It is saved with the booking now.",
      }
    - hours_ago: 3
      do: review
      user: mei
      comments:
        - name: leave
          attachment: berth-pass.png
          region: [34, 316, 412, 60]
          issue: true
          text: This time depends on the forecast. Can the pass say when it was worked out?
        - name: saved
          attachment: berth-pass.md
          at: Open with no signal
          text: A saved copy goes stale when the berth is moved. We should send a text message too.
        - name: rally
          attachment: berth-pass.md
          at: Should a pass cover
          text: One boat. A rally's boats arrive hours apart.
        - name: trial
          attachment: quayside-trial.pdf
          text: Worth repeating in the rain, with wet hands.
