import { commandLine } from "../text/commandLine.ts";

// Turns a call in the API console into a URL, a program or a curl command. A call is written as its path
// below the API's root, with its query: "review-requests/42/?expand=diffs".

/** The call's address, or undefined if the path would lead out of the API. */
export function addressIn(apiUrl: string, path: string): URL | undefined {
  const url = new URL(apiUrl + path.replace(/^\/+/, ""));
  return url.href.startsWith(apiUrl) ? url : undefined;
}

export function templateArguments(template: string): string[] {
  return [...template.matchAll(/\{(\w+)\}/g)].map(([, name = ""]) => name);
}

function matchTemplate(template: string, path: string): Record<string, string> | undefined {
  const [wanted, given] = [template.split("/"), path.split("/")];
  const args: Record<string, string> = {};
  const fits = (step: string, index: number): boolean => {
    const [name] = templateArguments(step);
    // Unlike decodeURIComponent, URLSearchParams does not throw on a broken escape.
    if (name)
      args[name] =
        new URLSearchParams(`v=${given[index]?.replace(/[+&]/g, encodeURIComponent)}`).get("v") ?? "";
    return name ? Boolean(given[index]) : step === given[index];
  };
  return wanted.length === given.length && wanted.every(fits) ? args : undefined;
}

/**
 * Returns a program that makes the call with the library, reading the token from the environment. `templates`
 * maps the name of each URI template to its path.
 */
export function asCode(siteUrl: string, call: string, templates: Record<string, string>): string {
  const [path = "", search] = call.split(/\?(.*)/s);
  const matches = Object.entries(templates).flatMap(([name, template]) => {
    const args = matchTemplate(template, path);
    return args ? [{ name, args, count: Object.keys(args).length }] : [];
  });
  // Prefer the template with the fewest arguments, since "reviews/draft/" also matches
  // "reviews/{review_id}/". If two templates have the same path, the longer name is the unambiguous one.
  const [best] = matches.sort((a, b) => a.count - b.count || b.name.length - a.name.length);
  const endpoint = best
    ? `at(${[best.name, ...(best.count > 0 ? [best.args] : [])].map((value) => JSON.stringify(value)).join(", ")})`
    : `link(${JSON.stringify(`${siteUrl}api/${path}`)})`;
  const query = search ? JSON.stringify(Object.fromEntries(new URLSearchParams(search))) : "";
  return [
    'import { ReviewBoardServer } from "slipway/api";',
    "",
    "const credentials = { token: process.env.REVIEWBOARD_API_TOKEN };",
    `const server = await ReviewBoardServer.connect({ url: ${JSON.stringify(siteUrl)}, credentials });`,
    `const result = await server.${endpoint}.get(${query});`,
    "console.log(JSON.stringify(result, null, 2));",
  ].join("\n");
}

export function asCurl(siteUrl: string, call: string): string {
  const command = commandLine([
    "curl",
    "--globoff",
    "--location",
    `${siteUrl}api/${call}`,
    "-H",
    "Accept: application/json",
  ]);
  return `${command} -H "Authorization: token $REVIEWBOARD_API_TOKEN"`;
}
