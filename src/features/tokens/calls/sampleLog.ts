// The demo's sample access log. Its clients, addresses and calls are made up.

const CLIENTS = {
  build: ["192.0.2.10", "RBTools/7.0"],
  dashboard: ["192.0.2.24", "python-requests/2.32.3"],
  browser: ["198.51.100.7", "Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0"],
};

/** What happens for each review request: a build fetches it and reports a check, and others look at it. */
function callsFor(id: number): [keyof typeof CLIENTS, method: string, path: string][] {
  const request = `/api/review-requests/${id}/`;
  return [
    ["build", "GET", "/api/"],
    ["build", "GET", request],
    ["build", "GET", `${request}diffs/`],
    ["build", "GET", `${request}diffs/1/`],
    ["build", "GET", `${request}diffs/1/files/?binary=1`],
    ["build", "GET", `${request}status-updates/`],
    ["build", "POST", `${request}status-updates/`],
    ["build", "PUT", `${request}status-updates/${id + 200}/`],
    ["dashboard", "GET", "/api/review-requests/?to-groups=core"],
    ["dashboard", "GET", "/api/groups/core/users/"],
    ["browser", "GET", `/r/${id}/diff/`],
    ["browser", "POST", `${request}reviews/`],
  ];
}

export function sampleLog(): File {
  const lines = Array.from({ length: 40 }, (_, run) =>
    callsFor(101 + run).map(([client, method, path], second) => {
      const [address, program] = CLIENTS[client];
      const time = `02/Mar/2026:09:${10 + run}:${10 + second} +0000`;
      return `${address} - - [${time}] "${method} ${path} HTTP/1.1" ${method === "POST" ? 201 : 200} 1480 "-" "${program}"`;
    }),
  ).flat();
  return new File(
    [["# Sample data: none of these calls happened.", ...lines, ""].join("\n")],
    "sample-access.log",
  );
}
