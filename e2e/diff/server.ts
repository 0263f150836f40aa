import type { Json } from "../support/api.ts";
import type { TestServer } from "../support/testServer.ts";

/** What the server itself makes of a comment: the rows that its own pages would quote. */
export interface Quoted {
  text: string;
  revisions: number[];
  commit: boolean;
  base: boolean;
  /** Each row as [old line, new line, old text, new text], with "" where a side has none. */
  rows: [number | "", number | "", string, string][];
}

export async function quoted(rb: TestServer, request: { id: number }, text: string): Promise<Quoted> {
  return rb.python(
    `
    import html
    from reviewboard.diffviewer.diffutils import get_diff_files, populate_diff_chunks
    from reviewboard.diffviewer.settings import DiffSettings
    from reviewboard.reviews.models import Comment
    comment = Comment.objects.get(review__review_request=args["request"], text__contains=args["text"])
    first, second, base = comment.filediff, comment.interfilediff, comment.base_filediff
    settings = DiffSettings.create(syntax_highlighting=False)
    files = get_diff_files(diffset=first.diffset, filediff=first, interdiffset=second and second.diffset,
                           interfilediff=second, base_filediff=base, diff_settings=settings)
    populate_diff_chunks(files=files, diff_settings=settings)
    rows = [line for chunk in files[0]["chunks"] for line in chunk["lines"]]
    result = {
        "text": comment.text,
        "revisions": [each.diffset.revision for each in (first, second) if each],
        "commit": bool(first.commit_id),
        "base": bool(base),
        "rows": [[row[1], row[4], html.unescape(row[2]), html.unescape(row[5])]
                 for row in rows[comment.first_line - 1:comment.first_line - 1 + comment.num_lines]],
    }`,
    { request: request.id, text },
  );
}

/** The fields that the server's own page sends for a comment on a line between two of its files. */
export function pagePosition(
  rb: TestServer,
  ids: { filediff_id: number; interfilediff_id?: number; base_filediff_id?: number },
  line: number,
  side: "old" | "new" = "new",
): Promise<Json> {
  return rb.python(
    `
    from reviewboard.diffviewer.diffutils import get_diff_files, populate_diff_chunks
    from reviewboard.diffviewer.models import FileDiff
    from reviewboard.diffviewer.settings import DiffSettings
    ids = args["ids"]
    first, second, base = [FileDiff.objects.filter(pk=ids.get(name)).first()
                           for name in ("filediff_id", "interfilediff_id", "base_filediff_id")]
    settings = DiffSettings.create(syntax_highlighting=False)
    files = get_diff_files(diffset=first.diffset, filediff=first, interdiffset=second and second.diffset,
                           interfilediff=second, base_filediff=base, diff_settings=settings)
    populate_diff_chunks(files=files, diff_settings=settings)
    row = [line[0] for chunk in files[0]["chunks"] for line in chunk["lines"] if line[args["column"]] == args["line"]]
    result = dict(ids, first_line=row[0], num_lines=1)`,
    { ids, line, column: side === "old" ? 1 : 4 },
  );
}
