/** The key in a review request's `extra_data` that holds its `StackRecord`. */
export const STACK_KEY = "slipway_stack";
export const STACK_VERSION = 1;

/** The fields of a request that come from its commit's message. */
export const MESSAGE_FIELDS = ["summary", "description", "testingDone", "bugs"] as const;
export type MessageField = (typeof MESSAGE_FIELDS)[number];

/** For each field, hashes of the last few texts that the message gave it, newest first. */
export type PostedTexts = Record<MessageField, string[]>;

/** What a commit may still be known by after it is rewritten. All but its ID are hashes. */
export interface Traits {
  commit: string;
  subject: string;
  /** The author and the date, which amending and rebasing keep. */
  authored: string;
  /** Empty if the commit's diff was not read. */
  change: string;
  files: string[];
}

/** How a request was last posted as part of a stack. */
export interface StackRecord extends Traits {
  version: typeof STACK_VERSION;
  /** The same for all requests of a stack. */
  stack: string;
  branch: string;
  /** The newest commit beneath the stack that the server's repository had. */
  base: string;
  /** The dependency that posting set, or 0. The request's other dependencies are the user's own. */
  below: number;
  message: PostedTexts;
  /** Whether its commit has left the stack. */
  dropped: boolean;
}

/** Undefined if the request has no record, or one that this version cannot read. */
export function readStackRecord(extraData: Record<string, unknown> | undefined): StackRecord | undefined {
  const stored: Record<string, unknown> = Object(extraData?.[STACK_KEY]);
  if (stored.version !== STACK_VERSION) return undefined;
  const text = (value: unknown): string => (typeof value === "string" ? value : "");
  const texts = (value: unknown): string[] => (Array.isArray(value) ? value.map(text) : []);
  const { summary, description, testingDone, bugs }: Record<string, unknown> = Object(stored.message);
  return {
    version: STACK_VERSION,
    stack: text(stored.stack),
    branch: text(stored.branch),
    base: text(stored.base),
    commit: text(stored.commit),
    subject: text(stored.subject),
    authored: text(stored.authored),
    change: text(stored.change),
    files: texts(stored.files),
    below: Number(stored.below) || 0,
    message: {
      summary: texts(summary),
      description: texts(description),
      testingDone: texts(testingDone),
      bugs: texts(bugs),
    },
    dropped: stored.dropped === true,
  };
}
