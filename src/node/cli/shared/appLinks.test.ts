import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { loadSettings } from "../../config/settings.ts";
import { appLinks } from "./appLinks.ts";

const SERVER = "https://reviews.example.com/";
const REQUEST = `${SERVER}r/42/`;
const TEAM = 'SLIPWAY_URL = "slipway.example.com"';
const NAMED = `REVIEWBOARD_URL = "${SERVER}"`;

async function shown({ home = "", clone = "", variable = undefined, server = SERVER, address = REQUEST }) {
  const folder = mkdtempSync(join(tmpdir(), "slipway-links-"));
  onTestFinished(() => {
    vi.unstubAllEnvs();
    rmSync(folder, { recursive: true });
  });
  vi.stubEnv("HOME", folder);
  vi.stubEnv("SLIPWAY_URL", variable);
  mkdirSync(join(folder, "clone"));
  writeFileSync(join(folder, ".reviewboardrc"), home);
  writeFileSync(join(folder, "clone/.reviewboardrc"), clone);
  const warnings = [];
  const terminal = { warn: (text) => void warnings.push(text) };
  const link = await appLinks({ settings: await loadSettings(join(folder, "clone")), terminal }, server);
  return [link(address), ...warnings];
}

test.each([
  ["no setting", { clone: NAMED }, REQUEST],
  ["the user's file", { home: TEAM, clone: NAMED }, "https://slipway.example.com/r/42/"],
  ["the environment", { home: TEAM, variable: "localhost:8080/rb" }, "http://localhost:8080/rb/r/42/"],
  ["an empty variable", { home: TEAM, variable: "" }, REQUEST],
  [
    "a clone, on the server's origin",
    { clone: `SLIPWAY_URL = "${SERVER}slipway"` },
    `${SERVER}slipway/r/42/`,
  ],
  ["a clone that repeats the user's", { home: TEAM, clone: TEAM }, "https://slipway.example.com/r/42/"],
  [
    "a Local Site under another name",
    { home: TEAM, address: "http://old-name/rb/s/team/r/7/diff/1-2/#file3" },
    "https://slipway.example.com/r/7/diff/1-2/#file3",
  ],
  ["a Local Site that it is not said to show", { home: TEAM, server: `${SERVER}s/team/` }, REQUEST],
  ["a download", { home: TEAM, address: `${REQUEST}diff/raw/` }, `${REQUEST}diff/raw/`],
  ["another server by --server", { home: TEAM, clone: NAMED, server: "https://other.example.com/" }, REQUEST],
  [
    "a clone of another server than the user's",
    { home: `${TEAM}\nREVIEWBOARD_URL = "other.example.com"`, clone: NAMED },
    REQUEST,
  ],
])("%s", async (_, given, expected) => {
  expect(await shown(given)).toEqual([expected]);
});

test("a clone cannot send people to a page of its choosing", async () => {
  expect(await shown({ clone: TEAM })).toEqual([REQUEST, expect.stringContaining("not used yet")]);
});

test.each(["file:///tmp/x", "https://ann:secret@example.com"])(
  "%s is refused with a warning",
  async (variable) => {
    expect(await shown({ variable })).toEqual([
      REQUEST,
      expect.stringContaining("SLIPWAY_URL must look like"),
    ]);
  },
);
