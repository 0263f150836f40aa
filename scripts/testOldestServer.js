// `npm run test:rb7`: the main job on the oldest Review Board that we support. Arguments name other tests.
import { ensurePackages, npm } from "./npm.js";

process.env.SLIPWAY_TEST_REVIEWBOARD = "7.0";
// A server that is kept running would be of the usual version.
delete process.env.SLIPWAY_TEST_SERVER;

const given = process.argv.slice(2);
ensurePackages();
npm("run", "install:browser");
npm(
  "run",
  "test:e2e",
  "--",
  ...(given.length > 0 ? given : ["e2e/mainJob.spec.ts", "e2e/deploy/sites", "e2e/land/journey"]),
);
