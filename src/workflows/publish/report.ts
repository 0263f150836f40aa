import type { PublishedPart } from "./plan.ts";
import { UnknownOutcome } from "./publisher.ts";
import { PublishFailure, type PublishResult } from "./run.ts";

export function describeResult({ published, unchangedDraft }: PublishResult): string {
  const outcome = published.length > 0 ? "Published." : "There was nothing to publish.";
  if (unchangedDraft === "kept") {
    return `${outcome} Your draft is still private: Review Board finds no change to its standard fields.`;
  }
  const wasEmpty = unchangedDraft === "discarded" && !published.includes("customFields");
  return wasEmpty ? `${outcome} Your draft changed nothing, so it was discarded.` : outcome;
}

function listParts(published: PublishedPart[]): string {
  const replies = published.filter((part) => part === "reply").length;
  const names = [
    published.includes("draft") && "your draft of the request",
    published.includes("customFields") && !published.includes("draft") && "the request's custom fields",
    replies > 0 && (replies === 1 ? "1 reply" : `${replies} replies`),
    published.includes("review") && "your review",
  ];
  return names.filter(Boolean).join(" and ");
}

/** Says what is public after a failure and what is not, and claims no more than is known. */
export function describeFailure(error: unknown, describeProblem: (error: unknown) => string): string {
  const { cause, result } =
    error instanceof PublishFailure ? error : new PublishFailure(error, { published: [] });
  const { published, lacksMail } = result;
  const done = published.length > 0 && `Published in part: ${listParts(published)}.`;
  if (cause instanceof UnknownOutcome) {
    const doubt = `${done ? `${done} More` : "This"} may have been published: the server's answer was lost.`;
    return `${doubt} ${describeProblem(cause.cause)} Look at the conversation before you publish again.`;
  }
  const mail = lacksMail ? " No e-mail was sent for that." : "";
  return `${done ? `${done}${mail} The rest is still private.` : "Not published."} ${describeProblem(cause)}`;
}
