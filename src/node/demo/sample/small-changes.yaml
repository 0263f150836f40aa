# Made-up sample data: everyday changes, which routine.py gives dates and reviews.
# One with `hours_ago` is recent, and has an `outcome` unless it landed.

- author: mei
  summary: Include the last sample in a tide curve
  description: The chart stopped ten minutes short of midnight.
  edits: |
    @ src/tides/predict.ts
    -  for (let ms = start.getTime(); ms < end.getTime(); ms += stepMinutes * 60_000) {
    +  for (let ms = start.getTime(); ms <= end.getTime(); ms += stepMinutes * 60_000) {
- author: bob
  summary: Write the length of an hour readably
  description: I counted those zeros once too often.
  edits: |
    @ src/tides/predict.ts
    -const HOUR = 3600000;
    +const HOUR = 60 * 60 * 1000;
- author: ann
  summary: Keep half a metre under the keel
  description: Two harbour masters say that 0.3 m is too little in any swell.
  edits: |
    @ src/tides/access.ts
    -const CLEARANCE = 0.3;
    +const CLEARANCE = 0.5;
- author: omar
  summary: Allow for fenders on both sides
  description: The comment said each side, and the sum counted one.
  edits: |
    @ src/booking/berths.ts
    -    boat.beam + FENDER <= berth.width &&
    +    boat.beam + 2 * FENDER <= berth.width &&
- author: ann
  summary: Count nights correctly when the clocks change
  description: A stay over the spring change is an hour short, and was rounded down by a whole night.
  edits: |
    @ src/booking/bookings.ts
    -  return Math.floor((depart.getTime() - arrive.getTime()) / 86_400_000);
    +  return Math.round((depart.getTime() - arrive.getTime()) / 86_400_000);
- author: zoe
  summary: Say how long a stay may be
  description: '"Too long" was being read as a remark about the boat.'
  edits: |
    @ src/booking/bookings.ts
    -    throw new BookingError("Too long");
    +    throw new BookingError(`A visitor may stay for up to ${MAX_NIGHTS} nights`);
- author: bob
  summary: Load only YAML files as harbours
  description: An editor's backup file gave us two of Gull Haven.
  edits: |
    @ src/harbours.ts
    -for (const file of readdirSync("harbours")) {
    +for (const file of readdirSync("harbours").filter((name) => name.endsWith(".yaml"))) {
- author: mei
  summary: Name the harbour that could not be found
  description: A mistyped link gave a `TypeError` three calls later.
  edits: |
    @ src/harbours.ts
    -  return all.get(id)!;
    +  const found = all.get(id);
    +  if (!found) throw new Error(`No harbour is called ${id}`);
    +  return found;
- author: omar
  summary: Keep skippers' addresses out of the log
  description: The log is kept for a year, and has no need of them.
  edits: |
    @ src/mail.ts
    -  console.log("mail to", to, subject);
    +  console.log("mail", template);
- author: zoe
  summary: Fix a typo in the confirmation mail
  description: Reported by nine skippers, one of them twice.
  edits: |
    @ src/templates.ts
    -    body: "Thank you. Your refrence is {reference}. Call the harbour on VHF as you approach.",
    +    body: "Thank you. Your reference is {reference}. Call the harbour on VHF as you approach.",
- author: ann
  summary: Fill every placeholder in a template
  description: Only the first was replaced.
  edits: |
    @ src/templates.ts
    -  const fill = (text: string) => text.replace(/\{(\w+)\}/, (_, key) => Reflect.get(values, key));
    +  const fill = (text: string) => text.replace(/\{(\w+)\}/g, (_, key) => Reflect.get(values, key));
- author: bob
  summary: Check the email address before booking
  description: Six confirmations last month went to phone numbers.
  edits: |
    @ src/routes.ts
    -  email: z.string(),
    +  email: z.string().email(),
- author: zoe
  summary: Accept a boat length with decimals
  description: The browser refused 9.8 m, so people rounded up and paid more.
  edits: |
    @ web/BookingForm.tsx
    -        Length <input name="length" type="number" required />
    +        Length <input name="length" type="number" step="0.1" required />
- author: mei
  summary: Spell draught the same way everywhere
  description: The form was the only place that said "draft".
  edits: |
    @ web/BookingForm.tsx
    -        Draft <input name="draught" type="number" step="0.1" required />
    +        Draught <input name="draught" type="number" step="0.1" required />
- author: zoe
  summary: Darken the blue to pass contrast checks
  description: White on the old blue could not be read in sunlight.
  edits: |
    @ web/theme.css
    -  --sea: #5fb0d6;
    +  --sea: #17698f;
- author: zoe
  summary: Fit the booking form on a phone
  description: It scrolled sideways below 420 px, which is most cockpits.
  edits: |
    @ web/theme.css
    -  width: 420px;
    +  max-width: 420px;
- author: omar
  summary: Release on Tuesdays
  description: Friday evening is our busiest hour of the week.
  edits: |
    @ docs/operations.md
    -We release on Fridays, from `main`.
    +We release on Tuesdays, from `main`.
- author: omar
  summary: Read gauge files that Excel has saved
  description: Their byte-order mark became part of the first column's name.
  edits: |
    @ tools/import_gauges.py
    -    with open(path) as file:
    +    with open(path, encoding="utf-8-sig", newline="") as file:
- author: bob
  hours_ago: 195
  summary: Raise the database pool to 20
  description: Requests queue for a connection on Friday evenings.
  edits: |
    @ src/db.ts
    -  max: 5,
    +  max: 20,
- author: mei
  hours_ago: 8
  summary: Put the reference in the mail's subject
  description: Staff ask for it on the radio, and it should not take three taps to find.
  edits: |
    @ src/templates.ts
    -    subject: "Your booking",
    +    subject: "Your berth is booked: {reference}",
- author: zoe
  hours_ago: 12
  summary: Bring back the focus ring on the Book button
  description: It could not be found by keyboard.
  edits: |
    @ web/theme.css
    -  outline: none;
    +  outline-offset: 2px;
- author: mei
  hours_ago: 130
  outcome: waiting
  reviewer: ann
  summary: Find high water when the tide stands
  description: Two equal samples at the top hid the peak. It happens at harbours with a double high water.
  edits: |
    @ src/tides/predict.ts
    -    return before && after && sample.height > before.height && sample.height > after.height;
    +    return before && after && sample.height >= before.height && sample.height > after.height;
- author: bob
  hours_ago: 5
  outcome: waiting
  reviewer: ann
  summary: Refuse a boat with no size
  description: A length of zero fitted every berth, and a negative draught could cross any bar.
  edits: |
    @ src/routes.ts
    -    length: z.number(),
    -    beam: z.number(),
    -    draught: z.number(),
    +    length: z.number().positive().max(40),
    +    beam: z.number().positive().max(12),
    +    draught: z.number().positive().max(6),
- author: omar
  hours_ago: 100
  outcome: waiting
  reviewer: bob
  onto: release-2.4
  summary: Time out a query after five seconds
  description: For the 2.4 branch. One stuck report held every connection last night.
  edits: |
    @ src/db.ts
       connectionString: process.env.DATABASE_URL,
    +  statement_timeout: 5000,
- author: ann
  hours_ago: 28
  outcome: waiting
  reviewer: bob
  summary: Answer 409 when the harbour is full
  description: The request was fine, so 400 misleads the apps that retry on it.
  edits: |
    @ src/routes.ts
    -        return reply.code(400).send({ message: error.message });
    +        return reply.code(409).send({ message: error.message });
- author: zoe
  hours_ago: 45
  outcome: issue
  reviewer: ann
  remark: This announces the success, but a refused booking still says nothing at all. Could `submit` catch the error and show it here too?
  summary: Announce the booking's result to screen readers
  description: The message appeared in silence.
  edits: |
    @ web/BookingForm.tsx
    -      <p>{message}</p>
    +      <p role="status">{message}</p>
- author: mei
  hours_ago: 77
  outcome: issue
  reviewer: omar
  remark: Two harbours have a by-law that limits visitors to 14 nights, so this has to be set by harbour.
  summary: Allow stays of up to four weeks
  description: People who cruise all summer are making two bookings back to back.
  edits: |
    @ src/booking/bookings.ts
    -const MAX_NIGHTS = 14;
    +const MAX_NIGHTS = 28;
- author: bob
  hours_ago: 33
  outcome: approved
  reviewer: mei
  summary: Offer the window that is open now
  description: At half tide we told people to wait for tomorrow.
  edits: |
    @ src/tides/access.ts
    -  return windows.find((window) => window.opens > now);
    +  return windows.find((window) => window.closes > now);
- author: omar
  hours_ago: 16
  outcome: approved
  reviewer: bob
  summary: Keep backups for five weeks
  description: Harbours check their books monthly, and a week is gone before they notice anything.
  edits: |
    @ docs/operations.md
    -The database is dumped nightly and kept for 7 days.
    +The database is dumped nightly and kept for 35 days.
- author: mei
  hours_ago: 58
  outcome: waiting
  reviewer: zoe
  summary: Sort harbour names as a reader would
  description: Île aux Moules came after Wrack Bay.
  edits: |
    @ src/harbours.ts
    -  return [...all.values()].map(({ name }) => name).sort();
    +  return [...all.values()].map(({ name }) => name).sort(new Intl.Collator("en").compare);
- author: zoe
  hours_ago: 2.2
  outcome: waiting
  reviewer: mei
  summary: Show the email keyboard on phones
  description: It also lets the browser fill the address in.
  edits: |
    @ web/BookingForm.tsx
    -        Email <input name="email" required />
    +        Email <input name="email" type="email" autoComplete="email" required />
- author: ann
  hours_ago: 260
  outcome: discarded
  remark: The signs on the pontoons have no hyphen, and we should match them.
  summary: Put a hyphen in berth labels
  description: B-4 is easier to read than B4.
  edits: |
    @ src/booking/berths.ts
    -  return berth.pontoon + berth.id;
    +  return `${berth.pontoon}-${berth.id}`;
- author: bob
  hours_ago: 430
  outcome: discarded
  remark: The harbours voted against it.
  summary: Charge small boats as seven metres
  description: A dinghy takes the same finger berth as a small cruiser.
  edits: |
    @ src/booking/pricing.ts
    -const MINIMUM_LENGTH = 6;
    +const MINIMUM_LENGTH = 7;
