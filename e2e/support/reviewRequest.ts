// A review request on the test server, with methods to add revisions, reviews and replies to it.

import type { Fields, Json } from "./api.ts";
import type { GitRepository } from "./gitRepository.ts";
import { upload, uploadHistory } from "./uploadDiff.ts";
import type { TestUser } from "./user.ts";

export interface RevisionOptions {
  /** By default, the Git repository's origin/main..HEAD. */
  diff?: string | Uint8Array;
  parentDiff?: string | Uint8Array;
  /** Fields of the draft, by the API's names. */
  fields?: Fields;
  /** `false` leaves a draft. */
  publish?: boolean;
}

export interface CommentOptions {
  file: string;
  /** A line number in the file. It is converted to the row number that the server expects. */
  line: number;
  side?: "old" | "new";
  lines?: number;
  text: string;
  issue?: boolean;
  /** By default, the latest. */
  revision?: number;
  fields?: Fields;
}

export interface ReviewOptions {
  body?: string;
  shipIt?: boolean;
  comments?: CommentOptions[];
  fields?: Fields;
  publish?: boolean;
}

export interface TestReview {
  id: number;
  /** Relative to `api/`. */
  path: string;
  /** The diff comments, as the server returned them. */
  comments: Json[];
}

/** One row of the server's side-by-side alignment. A side that has no line there is undefined. */
export interface Row {
  row: number;
  old?: number;
  new?: number;
}

export class TestRequest {
  /** Relative to `api/`. */
  readonly path: string;

  constructor(
    readonly id: number,
    readonly author: TestUser,
    readonly repository?: GitRepository,
    private readonly history = false,
  ) {
    this.path = `review-requests/${id}/`;
  }

  /** The request as the server has it now. */
  async read(): Promise<Json> {
    return (await this.author.api.get(this.path)).review_request;
  }

  async update(fields: Fields, { publish = true } = {}): Promise<void> {
    await this.author.api.put(`${this.path}draft/`, { ...fields, public: publish || undefined });
  }

  async close(status: "submitted" | "discarded" = "submitted"): Promise<void> {
    await this.author.api.put(this.path, { status });
  }

  async addRevision({ diff, parentDiff, fields = {}, publish }: RevisionOptions = {}): Promise<void> {
    const { api } = this.author;
    if (this.history && this.repository) {
      await uploadHistory(api, this.path, this.repository);
    } else {
      const patch = diff ?? (await this.repository?.diff());
      if (patch === undefined) throw new Error("A revision needs a diff or a Git repository.");
      const parent_diff_path = parentDiff === undefined ? undefined : upload(parentDiff);
      await api.post(`${this.path}diffs/`, { path: upload(patch), parent_diff_path });
    }
    await this.update(fields, { publish });
  }

  async attach(name: string, content: string | Uint8Array, type: string): Promise<Json> {
    const reply = await this.author.api.post(`${this.path}file-attachments/`, {
      path: upload(content, name, type),
    });
    await this.update({});
    return reply.file_attachment;
  }

  /**
   * Returns a file of a published revision with its rows. The server locates a comment by row, not by line.
   */
  async file(name: string, revision?: number): Promise<{ id: number; rows: Row[] }> {
    const { api } = this.author;
    const number = revision ?? (await api.get(`${this.path}diffs/`, { "counts-only": 1 })).count;
    const list = `${this.path}diffs/${number}/files/`;
    const { files } = await api.get(list, { "max-results": 200 });
    const file = files.find((each: Json) => each.dest_file === name);
    if (!file) throw new Error(`Revision ${number} has no ${name} among its first 200 files.`);
    const headers = { accept: "application/vnd.reviewboard.org.diff.data+json" };
    const { diff_data } = await (await api.fetch(`${list}${file.id}/`, { headers })).json();
    const lines: Json[] = diff_data.chunks.flatMap((chunk: Json) => chunk.lines);
    const rows = lines.map((line) => ({
      row: line[0],
      old: line[1] || undefined,
      new: line[4] || undefined,
    }));
    return { id: file.id, rows };
  }

  async review(reviewer: TestUser, options: ReviewOptions = {}): Promise<TestReview> {
    const { body, shipIt, fields, publish = true } = options;
    const { review } = await reviewer.api.post(`${this.path}reviews/`, {
      body_top: body,
      ship_it: shipIt,
      ...fields,
    });
    const path = `${this.path}reviews/${review.id}/`;
    const comments: Json[] = [];
    for (const comment of options.comments ?? []) {
      comments.push(
        (await reviewer.api.post(`${path}diff-comments/`, await this.commentFields(comment))).diff_comment,
      );
    }
    if (publish) await reviewer.api.put(path, { public: true });
    return { id: review.id, path, comments };
  }

  /** Publishes a reply to one of the review's diff comments or, without one, to its body. */
  async reply(user: TestUser, review: TestReview, text: string, comment?: { id: number }): Promise<Json> {
    const { reply } = await user.api.post(`${review.path}replies/`, { body_top: comment ? undefined : text });
    const path = `${review.path}replies/${reply.id}/`;
    if (comment) await user.api.post(`${path}diff-comments/`, { reply_to_id: comment.id, text });
    return (await user.api.put(path, { public: true })).reply;
  }

  private async commentFields(comment: CommentOptions): Promise<Fields> {
    const { file, line, side = "new", lines = 1, text, issue, revision, fields } = comment;
    const { id, rows } = await this.file(file, revision);
    const first = rows.find((row) => row[side] === line);
    const last = rows.find((row) => row[side] === line + lines - 1);
    if (!first || !last) throw new Error(`The ${side} side of ${file} lacks line ${line + lines - 1}.`);
    const num_lines = last.row - first.row + 1;
    return { filediff_id: id, first_line: first.row, num_lines, text, issue_opened: issue, ...fields };
  }
}
