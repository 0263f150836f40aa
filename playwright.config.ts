import { defineConfig } from "playwright/test";
import { HEADLESS_SHELL, launchOptions } from "./e2e/support/browser.ts";

export default defineConfig({
  testDir: "e2e",
  testMatch: "**/*.spec.ts",
  globalSetup: "./e2e/support/globalSetup.ts",
  fullyParallel: true,
  // The one Python server is the limit, whatever the number of cores.
  workers: 2,
  forbidOnly: Boolean(process.env.CI),
  // These only end a test that is stuck. A slow machine must not fail one.
  timeout: 120_000,
  expect: { timeout: 20_000 },
  reporter: "list",
  use: {
    launchOptions: launchOptions([HEADLESS_SHELL]),
    screenshot: "only-on-failure",
    locale: "en-US",
    timezoneId: "UTC",
  },
});
