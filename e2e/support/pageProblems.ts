import type { BrowserContext } from "playwright";

const VIOLATION = "Content-Security-Policy violation";

/** Collects the uncaught errors and Content-Security-Policy violations of every page in the context. */
export async function watchForProblems(context: BrowserContext, problems: string[]): Promise<void> {
  context.on("weberror", (failure) => problems.push(failure.error().stack || failure.error().message));
  context.on("console", (message) => {
    if (message.text().startsWith(VIOLATION)) problems.push(message.text());
  });
  await context.addInitScript((label) => {
    addEventListener("securitypolicyviolation", (event) => {
      console.error(
        `${label}: ${event.effectiveDirective} blocked ${event.blockedURI} in ${event.sourceFile}`,
      );
    });
  }, VIOLATION);
}
