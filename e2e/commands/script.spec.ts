import { mkdir, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { storedRequest } from "../post/support.ts";
import type { Json } from "../support/index.ts";
import { expect, GATE, pick, storedReviews, test } from "./support.ts";

/** Written for rbt. Each `keep` saves a command's JSON in the home folder. */
const SCRIPT = String.raw`
keep() { tee "$HOME/$1.json"; }
number() { sed -n "s/^ *\"$1\": \([0-9]*\),*$/\1/p"; }

git checkout -q main
printf '1\nyes\n' | rbt setup-repo --server "$SERVER"
git add .reviewboardrc && git commit -qm "Set up Review Board" && git push -q

git checkout -q -B topic --track origin/main
cp "$HOME/gate.txt" gate.txt && git commit -qam "Oil the gate" -m "It squeaked."
id=$(rbt post --json --target-people "$BOB" | keep post | number review_request_id)
echo '{"squeaks": 0}' > "$HOME/results.json"
file=$(rbt attach --json --caption Results $id "$HOME/results.json" | keep attach | number id)
rbt publish --json $id | keep publish
rbt status-update set -r $id --service-id ci --summary Tests
check=$(rbt api-get --pretty /review-requests/$id/status-updates/ | number id)
rbt status-update set -r $id -s $check --state done-success --description passed --url https://ci.example.com/ --url-text Log

(
  export HOME=$HOME/bob
  rbt review add-diff-comment -r $id -f gate.txt -l 2 -n 2 -t 'Which *oil*?' --markdown
  rbt review add-file-attachment-comment -r $id --file-attachment-id $file -t Quiet
  rbt review edit -r $id --header Good --footer Thanks --ship-it
  rbt review publish -r $id
)

git checkout -q -b trial origin/main
rbt patch $id
(git status --short; git diff HEAD) > "$HOME/patched.diff"
git checkout -q -f topic
rbt status --json | keep status
rbt land --push -r $id --local --squash --no-delete-branch topic
rbt close --json --description "In main" $id | keep close
`;
const KEPT = "post attach publish status close";

test("with `alias rbt=slipway`, a team's script gives the same results as with rbt", async ({
  rb,
  compared,
}) => {
  test.slow();
  const bob = await rb.user("bob");
  const bobsSettings = `REVIEWBOARD_URL = "${rb.url}"\nAPI_TOKEN = "${await bob.token()}"\n`;
  const oiled = GATE.replace("line 2\n", "oiled\n");

  const result = await compared(async ({ tool, ann, home, repository, shell }) => {
    await mkdir(join(home, "bob"));
    await writeFile(join(home, "bob/.reviewboardrc"), bobsSettings);
    await writeFile(join(home, "gate.txt"), oiled);
    const alias = tool === "slipway" ? "shopt -s expand_aliases\nalias rbt=slipway\n" : "";
    await writeFile(join(home, "script.sh"), `set -eo pipefail\n${alias}${SCRIPT}`);
    const { exitCode, stdout, stderr } = await shell("bash", [join(home, "script.sh")], {
      env: { SERVER: rb.url, BOB: bob.username },
    });
    expect(exitCode, `${tool}: ${stdout}${stderr}`).toBe(0);

    const read = (name: string): Promise<string> => readFile(join(home, name), "utf8");
    const printed: Json = {};
    for (const name of KEPT.split(" ")) printed[name] = JSON.parse(await read(`${name}.json`));
    // rbt 7.0 says that every request has a draft.
    if (tool === "rbt") printed.status.review_requests[0].has_draft = false;
    const id = printed.post.review_request_id;
    const { review_request } = await ann.api.get(`review-requests/${id}/`, { expand: "status_updates" });
    return {
      printed,
      request: pick(await storedRequest(ann, id), "status summary description branch people patch"),
      closing: pick(review_request, "close_description close_description_text_type"),
      check: pick(review_request.status_updates[0], "service_id summary state description url url_text"),
      attached: await (await ann.api.fetch(printed.attach.download_url)).text(),
      reviews: await storedReviews(ann, id),
      patched: await read("patched.diff"),
      settings: await repository.git("show", "origin/main:.reviewboardrc"),
      landed: await repository.git("log", "-1", "--format=%an%n%B", "--patch", "origin/main"),
    };
  });

  expect(result).toMatchObject({
    request: { status: "submitted", summary: "Oil the gate", branch: "main" },
    check: { state: "done-success" },
    attached: '{"squeaks": 0}\n',
    reviews: [{ ship_it: true, comments: [{ first_line: 2, num_lines: 2 }, { text: "Quiet" }] }],
    patched: expect.stringContaining("+oiled"),
    landed: expect.stringMatching(/Reviewed at .*\+oiled/s),
  });
});
