import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { existsSync, readdirSync } from "node:fs";
import { chown, mkdtemp, rm, writeFile } from "node:fs/promises";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { execa } from "execa";
import { findOnPath } from "../e2e/support/browser.ts";

const HOST = "127.0.0.1";
/** Debian keeps the server's programs off the PATH, in a folder for each version. */
const DEBIAN_VERSIONS = "/usr/lib/postgresql";

export interface Database {
  host: string;
  port: number;
  name: string;
  user: string;
  password: string;
}

function findProgram(name: string): string {
  const versions = existsSync(DEBIAN_VERSIONS) ? readdirSync(DEBIAN_VERSIONS) : [];
  const newestFirst = versions.sort((a, b) => Number(b) - Number(a));
  const program =
    findOnPath(name) ??
    newestFirst.map((version) => join(DEBIAN_VERSIONS, version, "bin", name)).find(existsSync);
  if (!program)
    throw new Error(`PostgreSQL's ${name} was not found. On Debian, install the package postgresql.`);
  return program;
}

/** PostgreSQL refuses to run as root, so root runs it as nobody. Anyone else runs it as themselves. */
async function serverAccount(): Promise<{ uid: number; gid: number } | undefined> {
  if (process.getuid?.() !== 0) return undefined;
  const id = async (flag: string): Promise<number> => Number((await execa("id", [flag, "nobody"])).stdout);
  return { uid: await id("-u"), gid: await id("-g") };
}

async function freePort(): Promise<number> {
  const listener = createServer().listen(0, HOST);
  await once(listener, "listening");
  const { port } = listener.address() as AddressInfo;
  await once(listener.close(), "close");
  return port;
}

/** Runs a throwaway PostgreSQL on loopback for as long as `use` takes. */
export async function withPostgres(use: (database: Database) => Promise<void>): Promise<void> {
  const [initdb, pgCtl] = [findProgram("initdb"), findProgram("pg_ctl")];
  const account = await serverAccount();
  const [user, password, port] = ["reviewboard", randomBytes(16).toString("hex"), await freePort()];
  const folder = await mkdtemp(join(tmpdir(), "slipway-postgres-"));
  const run = (program: string, ...args: string[]): Promise<unknown> =>
    execa(program, ["--pgdata=data", ...args], { cwd: folder, ...account });
  try {
    if (account) await chown(folder, account.uid, account.gid);
    // Only the folder's owner can reach it.
    await writeFile(join(folder, "password"), password);
    const access = [`--username=${user}`, "--pwfile=password", "--auth=scram-sha-256"];
    await run(initdb, ...access, "--encoding=UTF8", "--no-locale", "--no-sync");
    const settings = `listen_addresses = '${HOST}'\nport = ${port}\nunix_socket_directories = ''\nfsync = off\n`;
    await writeFile(join(folder, "data/postgresql.conf"), settings, { flag: "a" });
    await run(pgCtl, "--log=log", "--wait", "start");
    try {
      await use({ host: HOST, port, name: "postgres", user, password });
    } finally {
      await run(pgCtl, "--mode=immediate", "stop");
    }
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
