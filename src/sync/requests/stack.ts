// Loads the requests above and below one that has dependencies.

import { type Draft, hasStatus, idOf, type ReviewBoardServer, type ReviewRequest } from "../../api/index.ts";
import { hiddenMember, type Member, stackAround, toMember } from "../../domain/stack/members.ts";
import { readStackRecord } from "../../domain/stack/record.ts";

/** As many as a posted stack can have. Past it, the page says that there are more. */
const MAX_MEMBERS = 50;

const FIELDS =
  "id,summary,status,public,approved,issue_open_count,issue_verifying_count,depends_on,blocks,extra_data";

/** `current` is the request with its draft applied. `isOwn` says that the reader owns it, and so may see drafts. */
export async function readStackMembers(
  server: ReviewBoardServer,
  request: ReviewRequest,
  current: Member,
  isOwn: boolean,
): Promise<Member[]> {
  const members = [current, ...(await listPostedTogether(server, request, isOwn))];
  for (;;) {
    const view = stackAround(current, members);
    const wanted = view.missing.slice(0, Math.max(0, MAX_MEMBERS - view.members.length));
    if (wanted.length === 0) return members;
    members.push(...(await Promise.all(wanted.map((id) => readMember(server, id)))));
  }
}

/** The requests of a posted stack are among their owner's latest, so one call usually brings them all. */
async function listPostedTogether(
  server: ReviewBoardServer,
  { extra_data, links }: ReviewRequest,
  isOwn: boolean,
): Promise<Member[]> {
  if (!readStackRecord(extra_data) || !links.repository) return [];
  const page = await server.at<(ReviewRequest & { draft?: Draft[] })[]>("review_requests").get({
    "from-user": links.submitter.title,
    repository: idOf(links.repository),
    status: "all",
    "max-results": MAX_MEMBERS,
    // The server would expand other people's drafts too.
    ...(isOwn
      ? { "only-fields": `${FIELDS},draft`, "only-links": "draft", expand: "draft" }
      : { "only-fields": FIELDS, "only-links": "" }),
  });
  return page.toJSON().items.map((each) => toMember(each, each.draft?.[0]));
}

async function readMember(server: ReviewBoardServer, id: number): Promise<Member> {
  try {
    const endpoint = server.at("review_request", { review_request_id: id });
    return toMember((await endpoint.get({ "only-fields": FIELDS, "only-links": "" })).toJSON());
  } catch (error) {
    if (hasStatus(error, 403) || hasStatus(error, 404)) return hiddenMember(id);
    throw error;
  }
}
