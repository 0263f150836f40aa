// Starts Debian's Firefox and WebKit, which Playwright cannot drive.

import { once } from "node:events";
import { mkdir, readFile, writeFile } from "node:fs/promises";
import { type AddressInfo, createServer } from "node:net";
import { join } from "node:path";
import { expect, type Run, type RunOptions } from "../support/index.ts";
import { httpSession, marionetteSession, type Send } from "./protocols.ts";

/** The test's fixtures of the same names. `run` ends its programs after the test. */
interface Machine {
  home: string;
  run(program: string, args: string[], options?: RunOptions): Run;
}

const START_TIMEOUT = { timeout: 60_000 };

const FIREFOX_SETTINGS = {
  // Firefox picks a free port, and writes it to a file in the profile.
  "marionette.port": 0,
  // The app is at a numeric address, so Firefox needs no names, and without them it can call no other host.
  "network.dns.disabled": true,
  "network.trr.mode": 5,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "network.proxy.type": 0,
  "datareporting.policy.dataSubmissionEnabled": false,
  "dom.push.connection.enabled": false,
  // Spare processes only slow the start.
  "dom.ipc.processPrelaunch.enabled": false,
};

async function firefox({ home, run }: Machine): Promise<Send> {
  const profile = join(home, "profile");
  await mkdir(profile);
  const settings = Object.entries(FIREFOX_SETTINGS).map(
    ([name, value]) => `user_pref("${name}", ${value});\n`,
  );
  await writeFile(join(profile, "user.js"), settings);
  run("firefox-esr", ["--headless", "--marionette", "--no-remote", "--profile", profile], {
    env: { MOZ_HEADLESS_WIDTH: "1400", MOZ_HEADLESS_HEIGHT: "1000", MOZ_CRASHREPORTER_DISABLE: "1" },
  });
  const port = () => readFile(join(profile, "MarionetteActivePort"), "utf8").then(Number, () => 0);
  await expect.poll(port, START_TIMEOUT).toBeGreaterThan(0);
  return marionetteSession(await port());
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** WebKit's driver starts MiniBrowser, which calls no host by itself. It needs a display. */
async function webkit({ run }: Machine): Promise<Send> {
  const screen = run("Xvfb", ["-displayfd", "1", "-screen", "0", "1400x1000x24", "-nolisten", "tcp"]);
  const [display] = await once(screen.stdout, "data");
  const port = await freePort();
  run("WebKitWebDriver", [`--port=${port}`], {
    env: {
      DISPLAY: `:${Number(display)}`,
      GDK_BACKEND: "x11",
      GIO_USE_PROXY_RESOLVER: "dummy",
      NO_AT_BRIDGE: "1",
      WEBKIT_DISABLE_COMPOSITING_MODE: "1",
    },
  });
  const driver = `http://127.0.0.1:${port}`;
  await expect(() => fetch(`${driver}/status`)).toPass(START_TIMEOUT);
  return httpSession(driver);
}

export const BROWSERS = [
  { name: "Firefox", programs: ["firefox-esr"], launch: firefox },
  { name: "WebKit", programs: ["WebKitWebDriver", "Xvfb"], launch: webkit },
];
