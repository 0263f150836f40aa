/** Recognizes a Git clone of another system. It reads files, so that a plain clone pays for no extra program. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

export interface Mirror {
  name: string;
  serverTool: string;
  /** The usual reason for RBTools to see only plain Git here. */
  whyUnusable: string;
}

const GIT_SVN: Mirror = {
  name: "git-svn",
  serverTool: "Subversion",
  whyUnusable: '"git svn info" fails. Is git-svn installed, and does this branch come from Subversion?',
};
const GIT_P4: Mirror = {
  name: "git-p4",
  serverTool: "Perforce",
  whyUnusable: "neither git-p4.port nor P4PORT is set.",
};
const P4_REF = "refs/remotes/p4/master";

export function mirrorIn(gitDir: string): Mirror | undefined {
  const [svn, packedRefs] = [join(gitDir, "svn"), join(gitDir, "packed-refs")];
  if (existsSync(svn) && readdirSync(svn).length > 0) return GIT_SVN;
  const isPacked = (): boolean => existsSync(packedRefs) && readFileSync(packedRefs).includes(` ${P4_REF}\n`);
  return existsSync(join(gitDir, P4_REF)) || isPacked() ? GIT_P4 : undefined;
}
