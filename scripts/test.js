// `npm test`: every check, quickest first. Further arguments go to Playwright.
import { ensurePackages, npm } from "./npm.js";

ensurePackages();
for (const script of ["lint", "lint:python", "types", "test:unit", "install:browser"]) npm("run", script);
npm("run", "test:e2e", "--", ...process.argv.slice(2));
