/** What a work tree's `.reviewboardrc` says about posting, as far as a page may know it. */
export interface PostDefaults {
  repository?: string;
  trackingBranch?: string;
  parent?: string;
  exclude: string[];
  baseDir?: string;
  branch?: string;
  dependsOn?: string;
  targetGroups?: string;
  targetPeople?: string;
  markdown: boolean;
  squash: boolean;
}
