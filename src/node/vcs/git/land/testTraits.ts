// Features of real repositories that affect a merge, a commit or a push. The tests combine these traits.

import { type Files, lines, type TestRepository } from "./testRepository.ts";

type Step = Files | ((repository: TestRepository) => void);

export interface Trait {
  /** Before the first commit. */
  base?: Step;
  /** A commit on the destination, after the topic has branched off. */
  destination?: Step;
  topic?: Step;
  /** Last, with the topic checked out and the destination pushed. */
  after?: Step;
  /** Git itself refuses, at this step. */
  stops?: "merge" | "push";
}

function steps(files: Files, ...commands: (string | string[])[]): Step {
  return (repository) => {
    repository.write(files);
    for (const command of commands) {
      const [words = "", ...args] = [command].flat();
      repository.git(words, ...args);
    }
  };
}

/** Both sides change the last line of a file that has these attributes. */
function bothEdit(folder: string, attributes: string): Trait {
  const file = `${folder}/file`;
  return {
    base: { [file]: lines(folder), [`${folder}/.gitattributes`]: `file ${attributes}\n` },
    destination: { [file]: lines(folder, { last: "destination" }) },
    topic: { [file]: lines(folder, { last: "topic" }) },
  };
}

function submodule(name: string): { base: Step; moveTo: (tag: string) => Step } {
  const source = `-C ../${name}`;
  return {
    base: steps(
      {},
      `init --quiet ../${name}`,
      ...["one", "two", "three"].flatMap((tag) => [
        `${source} commit --allow-empty -m ${tag}`,
        `${source} tag ${tag}`,
      ]),
      `-c protocol.file.allow=always submodule add ../${name} ${name}`,
      `-C ${name} checkout one`,
    ),
    moveTo: (tag) => steps({}, `-C ${name} checkout ${tag}`),
  };
}

const library = submodule("library");

export const CONTENT_TRAITS: Record<string, Trait> = {
  "merge=ours": { ...bothEdit("ours", "merge=ours"), after: steps({}, "config merge.ours.driver true") },
  "merge=ours with edits far apart": {
    ...bothEdit("apart", "merge=ours"),
    topic: { "apart/file": lines("apart", { first: "topic" }) },
    after: steps({}, "config merge.ours.driver true"),
  },
  "merge=union": bothEdit("union", "merge=union"),
  "-merge with edits far apart": {
    ...bothEdit("binary", "-merge"),
    topic: { "binary/file": lines("binary", { first: "topic" }) },
    stops: "merge",
  },
  "a driver that is not set up": { ...bothEdit("unset", "merge=unknown"), stops: "merge" },
  "attributes that only the topic has": {
    ...bothEdit("late", "text"),
    topic: { "late/file": lines("late", { last: "topic" }), "late/.gitattributes": "file merge=union\n" },
    stops: "merge",
  },
  "attributes in .git/info": {
    ...bothEdit("info", "text"),
    after: { ".git/info/attributes": "info/file merge=union\n" },
  },
  "a merge driver that is a tracked script": {
    ...bothEdit("script", "merge=sorted"),
    base: {
      "script/file": lines("script"),
      "script/.gitattributes": "file merge=sorted\n",
      "tools/merge": { script: 'sort -u "$1" "$2" -o "$1"' },
    },
    after: steps({}, ["config merge.sorted.driver", "tools/merge %A %B"]),
  },
  "a required filter that is a tracked script": {
    base: steps(
      {
        "a-filtered/.gitattributes": "file filter=rot\n",
        "a-filtered/file": lines("rot"),
        "tools/rot": { script: "tr a-z n-za-m" },
      },
      ...["clean tools/rot", "smudge tools/rot", "required true"].map(
        (setting) => `config filter.rot.${setting}`,
      ),
    ),
    destination: { "a-filtered/file": lines("rot", { first: "destination" }) },
    topic: { "a-filtered/file": lines("rot", { last: "topic" }) },
  },
  "git-crypt and a hook": {
    base: steps(
      { "secret/.gitattributes": "key filter=git-crypt diff=git-crypt\n", "secret/key": "open\n" },
      "crypt init",
    ),
    after: { ".git/hooks/pre-commit": { script: "grep -q open secret/key" } },
  },
  "Git LFS": {
    base: steps(
      { "large/.gitattributes": "*.bin filter=lfs diff=lfs merge=lfs -text\n", "large/a.bin": "one" },
      "lfs install --local",
    ),
    destination: { "large/b.bin": "destination" },
    topic: { "large/a.bin": "topic" },
  },
  "line endings that are converted": {
    base: { "dos/.gitattributes": "file text eol=crlf\n", "dos/file": lines("dos").replaceAll("\n", "\r\n") },
    destination: { "dos/file": lines("dos", { first: "destination" }).replaceAll("\n", "\r\n") },
    topic: { "dos/file": lines("dos", { last: "topic" }).replaceAll("\n", "\r\n") },
  },
  "a submodule that both sides move": {
    base: library.base,
    destination: library.moveTo("two"),
    topic: library.moveTo("three"),
  },
  "a symlink that becomes a folder": {
    base: { current: { link: "releases/1" } },
    topic: { current: null, previous: { link: "releases/1" }, "current/file": "new\n" },
  },
  "a folder that becomes a symlink": {
    base: { "docs/page": lines("docs") },
    topic: { docs: { link: "manual" }, "manual/page": lines("docs") },
  },
  "a file that the destination renames": {
    base: { old: lines("old") },
    destination: { old: null, new: lines("old") },
    topic: { old: lines("old", { last: "topic" }) },
  },
  "a new file in a folder that the destination renames": {
    base: { "lib/a": lines("lib") },
    destination: { lib: null, "src/a": lines("lib") },
    topic: { "lib/b": "new\n" },
    after: steps({}, "config merge.directoryRenames true"),
  },
  "a file that the destination deletes": {
    base: { gone: lines("gone") },
    destination: { gone: null },
    topic: { gone: lines("gone", { last: "topic" }) },
    stops: "merge",
  },
  "a hook that reads the branch's name": {
    after: { ".git/hooks/commit-msg": { script: 'test "$(git symbolic-ref HEAD)" = refs/heads/trunk' } },
  },
  "a hook that runs an ignored tool and tags": {
    base: { ".gitignore": "node_modules/\n" },
    after: {
      "node_modules/.bin/tag": { script: "git tag released" },
      ".git/hooks/post-commit": { script: "node_modules/.bin/tag" },
    },
  },
  "tracked hooks that only the destination has": {
    destination: { "hooks/commit-msg": { script: "exit 1" } },
    after: steps({}, "config core.hooksPath hooks"),
    stops: "merge",
  },
  "merge.renormalize": {
    base: { "mixed/file": lines("mixed").replaceAll("\n", "\r\n") },
    destination: { "mixed/.gitattributes": "file text\n", "mixed/file": lines("mixed") },
    topic: { "mixed/file": lines("mixed", { last: "topic" }).replaceAll("\n", "\r\n") },
    after: steps({}, "config merge.renormalize true"),
  },
  "merge options for the destination": {
    ...bothEdit("options", "text"),
    after: steps({}, "config branch.trunk.mergeOptions -Xtheirs"),
  },
  "a shallow history": {
    after: (repository) => repository.write({ ".git/shallow": `${repository.git("rev-parse topic^")}\n` }),
  },
  "a hook that refuses": { after: { ".git/hooks/prepare-commit-msg": { script: "exit 1" } }, stops: "merge" },
  "tags named like the branches": {
    after: steps({}, "tag trunk refs/heads/topic", "tag origin/trunk refs/heads/topic"),
  },
  "a sparse checkout": {
    base: { "hidden/file": lines("hidden") },
    destination: { "hidden/file": lines("hidden", { first: "destination" }) },
    topic: { "hidden/file": lines("hidden", { last: "topic" }) },
    after: steps({}, ["sparse-checkout set --no-cone", "/*", "!/hidden/"]),
  },
  "an uncommitted edit to another file": { base: { notes: "old\n" }, after: { notes: "unsaved\n" } },
  "an untracked file in the way": {
    destination: { taken: "theirs\n" },
    after: { taken: "mine\n" },
    stops: "merge",
  },
};

const TRACKS_MAIN = [
  "push origin refs/heads/trunk:refs/heads/main",
  "push origin :refs/heads/trunk",
  "config branch.trunk.merge refs/heads/main",
];
const FORK = [
  "clone --bare ../origin.git ../fork.git",
  "remote add fork ../fork.git",
  "fetch --no-tags fork",
];

/** Ways to set up the remote. A repository has at most one of them. */
export const REMOTE_TRAITS: Record<string, Trait> = {
  "an upstream of the same name": {},
  "an upstream of another name": { after: steps({}, ...TRACKS_MAIN), stops: "push" },
  "an upstream of another name, and push.default = upstream": {
    after: steps({}, ...TRACKS_MAIN, "config push.default upstream"),
  },
  "an upstream of another name, and push.default = current": {
    after: steps({}, ...TRACKS_MAIN, "config push.default current"),
  },
  "a push refspec": { after: steps({}, "config remote.origin.push refs/heads/trunk:refs/for/trunk") },
  "another remote to push to": { after: steps({}, ...FORK, "config branch.trunk.pushRemote fork") },
  "remote.pushDefault": { after: steps({}, ...FORK, "config remote.pushDefault fork") },
  "a remote with a slash in its name": { after: steps({}, "remote rename origin team/origin") },
  "a destination that only the remote has": { after: steps({}, "branch -D trunk") },
  "a remote that refuses": {
    after: { "../origin.git/hooks/pre-receive": { script: "exit 1" } },
    stops: "push",
  },
};

export function apply(
  repository: TestRepository,
  traits: Trait[],
  step: Exclude<keyof Trait, "stops">,
): void {
  for (const { [step]: action = {} } of traits) {
    if (typeof action === "function") action(repository);
    else repository.write(action);
  }
}
