/** The key in a diff's `extra_data` that lists the changed files which were left out of the posted diff. */
export const LEFT_OUT_KEY = "slipway_left_out";
const VERSION = 1;

/**
 * Keeps the record small, since the server sends it with every read of the diff. Excluding a vendored folder
 * can leave out any number of files.
 */
const MAX_RECORDED_PATHS = 1000;

export interface LeftOutRecord {
  version: typeof VERSION;
  /** The commit that was posted. */
  tip: string;
  /** Excluded files, and submodules. */
  paths: string[];
}

export function recordLeftOut(tip: string, paths: string[]): LeftOutRecord {
  return { version: VERSION, tip, paths: paths.slice(0, MAX_RECORDED_PATHS) };
}

/** Undefined if the diff has no record, or one that this version cannot read. */
export function readLeftOut(extraData: Record<string, unknown> | undefined): LeftOutRecord | undefined {
  const { version, tip, paths }: Record<string, unknown> = Object(extraData?.[LEFT_OUT_KEY]);
  if (version !== VERSION || typeof tip !== "string" || !Array.isArray(paths)) return undefined;
  return recordLeftOut(
    tip,
    paths.filter((path) => typeof path === "string"),
  );
}
