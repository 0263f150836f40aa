// `npm run test:postgres`: the main journeys on PostgreSQL, with several server processes and a shared cache.
// Arguments name other tests.
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { execa } from "execa";
import { TEST_SETTINGS } from "../e2e/support/startServer.ts";
import { ADMIN, TestServer } from "../e2e/support/testServer.ts";
import { stopSignal } from "../src/node/cli/appCommand.ts";
import { terminalTask } from "../src/node/demo/progress.ts";
import { runPython } from "../src/node/demo/python.ts";
import { createSite, reviewBoardRecipe } from "../src/node/demo/reviewBoard.ts";
import { startSite } from "../src/node/demo/siteProcess.ts";
import { ensureVenv, venvProgram } from "../src/node/demo/venv.ts";
import { packagePath } from "../src/node/packagePath.ts";
import { type Database, withPostgres } from "./postgres.ts";

const JOURNEYS = [
  "e2e/mainJob.spec.ts",
  "e2e/inbox/sections",
  "e2e/request/conversation",
  "e2e/diff/commenting",
  "e2e/kiosk/wall",
  "e2e/post/command",
  "e2e/land/journey",
  // These pass hours on a fake clock, and test the browser more than the server.
  "--grep-invert=idle hour|simulated day",
];

const stop = stopSignal();
const task = terminalTask(stop);

/** A venv of its own, so that the demo installs neither package. */
function installReviewBoard(): Promise<string> {
  const { name, title, requirements } = reviewBoardRecipe();
  const extras = ["gunicorn>=23,<24", "psycopg2-binary>=2.9,<3"];
  return ensureVenv({ name: `${name}-postgres`, title, requirements: [...requirements, ...extras] }, task);
}

/** Review Board's installer makes the tables, and the admin with them. */
function installSite(venv: string, site: string, database: Database, cache: string): Promise<void> {
  const options = {
    "domain-name": "localhost",
    "db-type": "postgresql",
    "db-host": `${database.host}:${database.port}`,
    "db-name": database.name,
    "db-user": database.user,
    "db-pass": database.password,
    "cache-type": "file",
    "cache-info": cache,
    "admin-user": ADMIN.username,
    "admin-password": ADMIN.password,
    "admin-email": "admin@example.com",
    sitelist: `${site}.list`,
  };
  const flags = Object.entries(options).map(([name, value]) => `--${name}=${value}`);
  const args = [
    venvProgram(venv, "rb-site"),
    "install",
    "--noinput",
    "--opt-out-support-data",
    ...flags,
    site,
  ];
  task.step("Making a Review Board site on PostgreSQL…");
  return runPython(venvProgram(venv, "python"), args, task);
}

function djangoSettings(
  { host, port, name, user, password }: Database,
  cache: string,
): Record<string, unknown> {
  const connection = { HOST: host, PORT: port, NAME: name, USER: user, PASSWORD: password };
  const backend = "django.core.cache.backends.filebased.FileBasedCache";
  return {
    ...TEST_SETTINGS,
    DATABASES: { default: { ENGINE: "django.db.backends.postgresql", CONN_MAX_AGE: null, ...connection } },
    CACHES: { default: { BACKEND: backend, LOCATION: cache, OPTIONS: { MAX_ENTRIES: 50_000 } } },
  };
}

async function runJourneys(venv: string, scratch: string, database: Database): Promise<void> {
  const [folder, cache, handleFile] = [
    join(scratch, "site"),
    join(scratch, "cache"),
    join(scratch, "server.json"),
  ];
  const reviewBoard = { python: venvProgram(venv, "python"), template: join(scratch, "installed") };
  await installSite(venv, reviewBoard.template, database, `${cache}-installed`);
  await createSite(reviewBoard, folder, { settings: djangoSettings(database, cache) });

  const secret = crypto.randomUUID();
  const script = packagePath("e2e/support/serve_with_workers.py");
  const site = await startSite(reviewBoard, folder, {
    script,
    env: { SLIPWAY_TEST_SECRET: secret },
    signal: stop,
  });
  try {
    const server = new TestServer({ url: site.url.href, folder, python: reviewBoard.python, secret });
    // The installer hashed the admin's password in a way that the tests' settings leave out.
    const version = await server.python(
      `
      from django.contrib.auth.models import User
      from django.db import connection
      admin = User.objects.get(pk=args["id"], username=args["username"])
      admin.set_password(args["password"])
      admin.save()
      result = connection.pg_version // 10_000`,
      ADMIN,
    );
    task.step(`Review Board is at ${server.url}, on PostgreSQL ${version}.`);
    await writeFile(handleFile, JSON.stringify(server.handle));
    const given = process.argv.slice(2);
    const { exitCode } = await execa(
      "npm",
      ["run", "test:e2e", "--", ...(given.length > 0 ? given : JOURNEYS)],
      {
        cwd: packagePath(),
        env: { SLIPWAY_TEST_SERVER: handleFile },
        stdio: "inherit",
        reject: false,
        cancelSignal: stop,
      },
    );
    process.exitCode = exitCode ?? 1;
  } finally {
    await site.stop();
  }
}

await withPostgres(async (database) => {
  const venv = await installReviewBoard();
  const scratch = await mkdtemp(join(tmpdir(), "slipway-site-"));
  await runJourneys(venv, scratch, database).finally(() => rm(scratch, { recursive: true, force: true }));
});
