import type { Comment, ConnectedServer, Reply } from "../../api/index.ts";
import {
  awaitsReplies,
  type Conversation,
  hasLoadedComments,
  withChanges,
  withComments,
  withOutline,
  withReplies,
} from "../../domain/review/conversation.ts";
import {
  allComments,
  commentLists,
  commentsOf,
  type FullReview,
  issueKindsIn,
  kindsIn,
  readAnchorName,
  replyIdOf,
} from "../../domain/review/threads.ts";
import { iso, SECOND } from "../../domain/time.ts";
import { isOutlineCurrent, issueCountMismatch, LOOK_BACK, readActivity } from "./activity.ts";
import { FIRST_PAGE, type ReadingPriority, readingOrder } from "./readingOrder.ts";
import {
  type RequestSource,
  readComments,
  readFirstReviews,
  readOutline,
  readReplies,
} from "./reviewCalls.ts";
import { type CommentListing, listChanges, listComments, listsShowOtherUsers } from "./siteLists.ts";

export type Update = (conversation: Conversation) => Conversation;

export interface ReadOptions {
  /** Who is signed in. */
  username: string | undefined;
  /** This machine's time. */
  now: () => number;
  /**
   * Says what the user wants to see first. Called before each step, since the user may follow another link or
   * leave the page.
   */
  interest?: () => Omit<ReadingPriority, "username">;
  /**
   * Called after each step. It receives a function, so that the caller can apply it to a copy that has
   * changes of its own.
   */
  onUpdate?: (update: Update) => void;
  /** Called with the user's draft reply comments, which no other call finds. */
  onDraftReplies?: (comments: Comment[]) => void;
  /** Stops loading after the current step. */
  signal?: AbortSignal;
}

/**
 * How many changed comments are loaded before the outline (the list of reviews and replies, without
 * comments). More would delay the outline.
 */
const FIRST_CHANGES = 20;
/** Up to this many reviews, asking each for its replies is cheaper than listing every reply again. */
const FEW_REVIEWS = 4;

/**
 * Returns the time from which to ask for changed comments. It is the earlier of two times, since neither is
 * safe alone. One second after the newest known comment could miss a change in that comment's second (and the
 * comment's own time would reload a large review every time). The time of the last check comes from this
 * machine's clock, which may be ahead of the server's.
 */
function changesFrom({ reviews, replies, issuesCheckedAt }: Conversation): string {
  const comments = [...reviews, replies].flatMap(allComments);
  const newest = comments.reduce((time, { timestamp }) => Math.max(time, Date.parse(timestamp)), 0);
  return iso(Math.max(0, Math.min(newest + SECOND, issuesCheckedAt - LOOK_BACK)));
}

/** Loads a conversation once. Each public method is one step, and stores its result in `current`. */
class ConversationLoader {
  current: Conversation;
  readonly #source: RequestSource;
  readonly #known: Conversation;
  readonly #options: ReadOptions;
  readonly #nextStep = readingOrder();

  constructor(source: RequestSource, known: Conversation, options: ReadOptions) {
    this.current = known;
    this.#source = source;
    this.#known = known;
    this.#options = options;
  }

  apply(update: Update): void {
    this.#options.signal?.throwIfAborted();
    this.current = update(this.current);
    this.#options.onUpdate?.(update);
  }

  #interest(): ReadingPriority {
    return { ...this.#options.interest?.(), username: this.#options.username };
  }

  #isMine({ links }: Reply | Comment): boolean {
    return links.user.title === this.#options.username;
  }

  #noteDrafts({ comments }: CommentListing): void {
    const drafts = allComments(comments).filter(
      (each) => !each.public && each.links.reply_to && this.#isMine(each),
    );
    if (drafts.length > 0) this.#options.onDraftReplies?.(drafts);
  }

  #hasNewReply({ comments }: CommentListing): boolean {
    const known = new Set(this.#known.reviews.flatMap(({ replies }) => replies.map(({ id }) => id)));
    return allComments(comments).some(
      (each) => each.public && each.links.reply_to && !known.has(replyIdOf(each)),
    );
  }

  /** New replies to known comments, and changes to known issues. */
  async changes(limit?: number): Promise<CommentListing> {
    const { reviews } = this.#known;
    const kinds = { replyKinds: kindsIn(reviews), issueKinds: issueKindsIn(reviews) };
    const listing = await listChanges(this.#source, kinds, changesFrom(this.#known), limit);
    this.#noteDrafts(listing);
    if (allComments(listing.comments).length > 0) this.apply((known) => withChanges(known, listing.comments));
    return listing;
  }

  /**
   * On a first visit, loads the linked review or the first few, since the outline can be slow. Returns true
   * if that was all the reviews.
   */
  async firstScreen(): Promise<boolean> {
    const link = readAnchorName(this.#interest().anchor);
    if (link && link.kind !== "review") return false;
    const { reviews, isAll } = await readFirstReviews(this.#source, link ?? { count: FIRST_PAGE });
    this.apply((known) => withComments(withOutline(known, reviews, { hasOutline: isAll }), reviews, reviews));
    await this.inOrder();
    return isAll;
  }

  async outline(changes: CommentListing): Promise<void> {
    const outlineReadAt = this.#options.now();
    // With few reviews, loading the outline costs no more than checking whether it has changed.
    const mayBeCurrent = this.#known.reviews.length > FEW_REVIEWS && !this.#hasNewReply(changes);
    const activity = mayBeCurrent ? await readActivity(this.#source) : undefined;
    if (activity && isOutlineCurrent(this.#known, activity, outlineReadAt)) return;
    const outline = await readOutline(this.#source);
    // All comments of a reply have the time at which it was published. So if the list of changes is complete
    // and has one comment of a reply, it has all of them.
    const areChangesComplete =
      !changes.isCut && kindsIn(this.#known.reviews).every((kind) => changes.kinds.includes(kind));
    const listed = new Set(
      allComments(changes.comments).flatMap((each) => (each.public ? replyIdOf(each) : [])),
    );
    const readReplies = new Set(
      outline
        .filter(
          ({ id }) =>
            areChangesComplete &&
            this.#known.reviews.some((each) => each.id === id && hasLoadedComments(this.#known, each)),
        )
        .flatMap(({ replies }) => replies.flatMap(({ id }) => (listed.has(id) ? id : []))),
    );
    const requestUpdatedAt = activity && Date.parse(activity.last_updated);
    this.apply((known) => ({
      ...withOutline(known, outline, { hasOutline: true, readReplies }),
      outlineReadAt,
      requestUpdatedAt,
    }));
  }

  async #comments(reviews: FullReview[]): Promise<void> {
    const read = await readComments(this.#source, this.current.reviews, reviews);
    this.apply((known) => withComments(known, reviews, read));
  }

  async #replies(review: FullReview): Promise<void> {
    const replies = await readReplies(this.#source, review);
    const comments = commentLists((kind) => replies.flatMap((reply) => commentsOf(reply, kind)));
    const ids = review.replies.map(({ id }) => id);
    this.apply((known) => withReplies(known, ids, comments));
  }

  async inOrder(): Promise<void> {
    for (;;) {
      const step = this.#nextStep(this.current, this.#interest());
      if (!step) return;
      await (step.read === "comments" ? this.#comments(step.reviews) : this.#replies(step.review));
    }
  }

  /**
   * Loads the remaining replies from the site-wide lists if those can be trusted, and otherwise review by
   * review.
   */
  async remainingReplies(): Promise<void> {
    const waiting = (): FullReview[] =>
      this.current.reviews.filter((each) => awaitsReplies(this.current, each));
    // List each kind of comment once even if no reply is missing, to find the user's draft replies. On later
    // loads, `changes` finds new drafts.
    const listedBefore =
      this.#known.complete && waiting().length <= FEW_REVIEWS ? kindsIn(this.#known.reviews) : [];
    const kinds = kindsIn(this.current.reviews).filter((kind) => !listedBefore.includes(kind));
    const listing = await listComments(this.#source, kinds, { "is-reply": true });
    this.#noteDrafts(listing);

    const published = commentLists((kind) =>
      commentsOf(listing.comments, kind).filter((each) => each.public),
    );
    const listed = new Set(allComments(published).map(replyIdOf));
    const replies = waiting()
      .filter((review) => kindsIn([review]).every((kind) => listing.kinds.includes(kind)))
      .flatMap((review) => review.replies)
      // A reply cannot be empty: if one seems to be, the list has missed its comments.
      .filter((reply) => listed.has(reply.id) || reply.body_top || reply.body_bottom);
    const isTrusted =
      replies.every((reply) => this.#isMine(reply)) ||
      (await listsShowOtherUsers(this.#source, listing, this.current.reviews, this.#options.username));
    const ids = replies.flatMap((reply) => (isTrusted || this.#isMine(reply) ? reply.id : []));
    if (ids.length > 0) this.apply((known) => withReplies(known, ids, published));

    for (const review of waiting().reverse()) await this.#replies(review);
  }

  /**
   * Reloads the reviews whose issues the site-wide lists may not cover. If the request's issue counts still
   * disagree, reloads every review that has issues.
   */
  async confirmIssues(changes: CommentListing): Promise<void> {
    const earlier = new Set(
      this.#known.reviews.flatMap((each) => (issueKindsIn([each]).length > 0 ? each.id : [])),
    );
    const withIssues = (): FullReview[] => this.current.reviews.filter(({ id }) => earlier.has(id));
    if (withIssues().length === 0) return;

    const isTrusted =
      withIssues().every((review) => this.#isMine(review)) ||
      (await listsShowOtherUsers(this.#source, changes, this.current.reviews, this.#options.username));
    const unsure = withIssues().filter(
      (review) =>
        !(isTrusted || this.#isMine(review)) ||
        issueKindsIn([review]).some((kind) => !changes.kinds.includes(kind)),
    );
    if (unsure.length > 0) await this.#comments(unsure);
    const others = withIssues().filter(({ id }) => !unsure.some((review) => review.id === id));
    if (others.length === 0) return;

    const counts = await readActivity(this.#source);
    const error = issueCountMismatch(counts, this.current);
    if (error && error !== this.#known.countError) await this.#comments(others);
    this.apply((known) => ({ ...known, countError: issueCountMismatch(counts, known) }));
  }
}

/**
 * Brings a conversation up to date. Each published comment is loaded only once. After that, the outline finds
 * new reviews and replies, and a list of changed comments finds issues whose status changed.
 */
export async function readConversation(
  server: ConnectedServer,
  requestId: number,
  known: Conversation,
  options: ReadOptions,
): Promise<Conversation> {
  const loader = new ConversationLoader({ server, requestId }, known, options);
  const startedAt = options.now();
  const noteChecked: Update = (conversation) => ({ ...conversation, issuesCheckedAt: startedAt });
  const isFirst = known.reviews.length === 0;

  const firstChanges = await loader.changes(FIRST_CHANGES);
  if (!(isFirst && (await loader.firstScreen()))) await loader.outline(firstChanges);
  if (isFirst) loader.apply(noteChecked);
  await loader.inOrder();
  if (loader.current.unreadReviews.length > 0) return loader.current;
  await loader.remainingReplies();
  await loader.confirmIssues(firstChanges.isCut ? await loader.changes() : firstChanges);
  loader.apply(noteChecked);
  return loader.current;
}
