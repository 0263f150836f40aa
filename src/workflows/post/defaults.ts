/** The posting settings from `.reviewboardrc` that are safe to show to the page: no passwords or tokens. */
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
