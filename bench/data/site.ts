// The site is slow to fill, so it is kept in the cache folder, and each run works on a copy.
import { cp, readFile, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import {
  type OwnServer,
  serveSite,
  startServer,
  temporarySiteFolder,
} from "../../e2e/support/startServer.ts";
import type { RequestOptions, TestServer } from "../../e2e/support/testServer.ts";
import { TestUser } from "../../e2e/support/user.ts";
import { DAY } from "../../src/domain/time.ts";
import { cacheFolder } from "../../src/node/demo/cacheFolder.ts";
import { waitForLock } from "../../src/node/demo/lock.ts";
import { terminalTask } from "../../src/node/demo/progress.ts";
import { type Change, changeOf, fetchSources, newFileOf } from "./releases.ts";
import { type SeededReview, seedChange, seedInbox, seedReviews } from "./seed.ts";

/** Raise it when the seeding changes. */
const FORMAT = 2;
/** The inbox and the wall treat old requests differently, so an older site is made again. */
const LIFETIME = DAY;
/** Written last, so that a site whose seeding was interrupted is never used. */
const RECEIPT = "contents.json";

const SITECONFIG = {
  // The largest diffs are past the usual limit.
  diffviewer_max_diff_size: 0,
  // The server's pages would fetch pictures from another host.
  avatars_enabled: false,
};

type Account = Pick<TestUser, "id" | "username" | "password">;

export interface SeededRequest {
  id: number;
  paths: string[];
  reviews: SeededReview[];
}

interface Contents {
  seededAt: number;
  reader: Account;
  author: Account;
  /** The reader's group. */
  group: string;
  requests: Record<"threeReviews" | "sixtyReviews" | "largeDiff" | "longFile" | "topOfInbox", SeededRequest>;
}

export interface Site extends Contents {
  server: OwnServer;
  /** Who looks at the scenes. */
  reader: TestUser;
  author: TestUser;
}

async function fill(server: TestServer, scale: number): Promise<Contents> {
  const sources = await fetchSources(server.handle.python);
  const [reader, author] = [await server.user("reader"), await server.user("ann")];
  const reviewers: TestUser[] = [];
  for (const name of ["bob", "mei", "omar", "zoe"]) reviewers.push(await server.user(name));

  async function add(change: Change, reviewCount: number, options?: RequestOptions): Promise<SeededRequest> {
    const request = await seedChange(server, author, change, options);
    const reviews = await seedReviews(server, request, reviewers, reviewCount);
    return { id: request.id, paths: Object.keys(change.after).sort(), reviews };
  }

  const ordinary = changeOf(sources, 8, 400, scale);
  const forReader = { summary: "Sample change with a diff and reviews", reviewers: [reader] };
  // What Slipway reads ahead must cost what real requests do.
  for (let count = 0; count < 4; count++) await add(ordinary, 3, forReader);
  const requests = {
    topOfInbox: await add(ordinary, 3, forReader),
    threeReviews: await add(ordinary, 3 * scale),
    sixtyReviews: await add(ordinary, 60 * scale),
    largeDiff: await add(changeOf(sources, 72, 11_000, scale), 0),
    longFile: await add(newFileOf(sources, 20_000 * scale), 0),
  };
  const group = await seedInbox(server, reader, [author, ...reviewers], 2000 * scale);
  const account = ({ id, username, password }: TestUser): Account => ({ id, username, password });
  return { seededAt: Date.now(), reader: account(reader), author: account(author), group, requests };
}

async function ensureSeeded(folder: string, scale: number): Promise<Contents> {
  const receipt = join(folder, RECEIPT);
  const kept: Contents | undefined = await readFile(receipt, "utf8").then(JSON.parse, () => undefined);
  if (kept && Date.now() - kept.seededAt < LIFETIME) return kept;

  console.error(`Filling a site in ${folder}, which takes about a minute…`);
  await rm(folder, { recursive: true, force: true });
  const server = await startServer({ folder, siteconfig: SITECONFIG });
  const contents = await fill(server, scale).finally(server.halt);
  await writeFile(receipt, JSON.stringify(contents));
  return contents;
}

/** Serves a throwaway copy of the kept site. `scale` multiplies the size of everything on it. */
export async function openSite(scale: number): Promise<Site> {
  const kept = cacheFolder(`bench-site-${FORMAT}-x${scale}`);
  const task = terminalTask();
  const release = await waitForLock(`${kept}.lock`, () =>
    task.step("Waiting for another run to fill the site…"),
  );
  task.finish();
  const contents = await ensureSeeded(kept, scale).finally(release);

  const copy = await temporarySiteFolder();
  // The database names the repositories by their paths in the kept site, and only reads them.
  const filter = (path: string): boolean => path !== join(kept, "repositories");
  await cp(kept, copy, { recursive: true, verbatimSymlinks: true, filter });
  const server = await serveSite(copy);
  const user = ({ id, username, password }: Account): TestUser =>
    new TestUser(server.url, id, username, password);
  return { ...contents, server, reader: user(contents.reader), author: user(contents.author) };
}
