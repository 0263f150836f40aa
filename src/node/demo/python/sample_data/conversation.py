"""What people and checks say about one review request."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Callable, TypedDict

from django.contrib.auth.models import User
from django.utils.text import slugify
from reviewboard.reviews.models import BaseComment, Comment, Review, ReviewRequest, StatusUpdate

from .diffs import find_row


class CommentPlan(TypedDict, total=False):
    """On a `file` of the diff or on an `attachment`, or else general.

    It is on the first line that contains `at`, on a `region` of a picture, or else on the whole attachment.
    """

    name: str
    text: str
    issue: bool
    file: str
    attachment: str
    at: str
    side: str
    lines: int
    region: list[int]


def user_named(username: str) -> User:
    return User.objects.get(username=username)


class Conversation:
    def __init__(self, request_id: int, read_file: Callable[[str, str], str]) -> None:
        self.request_id = request_id
        self.read_file = read_file
        self.threads: dict[str, BaseComment] = {}

    @property
    def request(self) -> ReviewRequest:
        """Loaded each time, since saving an old copy would overwrite the server's counts."""
        return ReviewRequest.objects.get(pk=self.request_id)

    def review(
        self,
        user: str,
        *,
        body: str = "",
        ship_it: bool = False,
        comments: Sequence[CommentPlan] = (),
        publish: bool = True,
    ) -> None:
        review = Review.objects.create(
            review_request=self.request,
            user=user_named(user),
            ship_it=ship_it,
            body_top=body or ("Ship It!" if ship_it else ""),
            body_top_rich_text=True,
        )
        for plan in comments:
            self.threads[plan["name"]] = self._add_comment(review, plan)
        if publish:
            review.publish()

    def reply(self, user: str, text: str, to: str = "", issue: str = "") -> None:
        """Answer the comment named `to` and perhaps settle its issue, or else answer the latest review."""
        first = self.threads[to] if to else None
        review = first.review.get() if first else self.request.reviews.filter(base_reply_to=None).latest()
        reply = Review.objects.create(
            review_request=self.request, user=user_named(user), base_reply_to=review
        )
        if first:
            place = ("filediff", "first_line", "num_lines", "file_attachment")
            same_place = {name: getattr(first, name) for name in place if hasattr(first, name)}
            type(first).objects.create(reply_to=first, text=text, rich_text=True, **same_place).review.add(
                reply
            )
        else:
            reply.body_top, reply.body_top_rich_text, reply.body_top_reply_to = text, True, review
        reply.publish()
        if issue:
            comment = type(first).objects.get(pk=first.pk)
            comment.issue_status = BaseComment.issue_string_to_status(issue)
            comment.save()

    def checks(self, **results: dict[str, str]) -> None:
        """Takes `passed`, `failed` and `pending`: each maps a check's name to what it reports."""
        states = {
            "passed": StatusUpdate.DONE_SUCCESS,
            "failed": StatusUpdate.DONE_FAILURE,
            "pending": StatusUpdate.PENDING,
        }
        request = self.request
        for result, checks in results.items():
            for name, description in checks.items():
                request.status_updates.create(
                    service_id=slugify(name),
                    summary=name,
                    description=description,
                    state=states[result],
                    change_description=request.changedescs.order_by("pk").last(),
                )

    def _add_comment(self, review: Review, plan: CommentPlan) -> BaseComment:
        issue = plan.get("issue", False)
        fields = {
            "text": plan["text"].strip(),
            "rich_text": True,
            "issue_opened": issue,
            "issue_status": BaseComment.OPEN if issue else None,
        }
        if "file" in plan:
            return self._add_diff_comment(review, plan, fields)
        if "attachment" in plan:
            return self._add_attachment_comment(review, plan, fields)
        return review.general_comments.create(**fields)

    def _add_attachment_comment(
        self, review: Review, plan: CommentPlan, fields: dict[str, object]
    ) -> BaseComment:
        attachment = self.request.file_attachments.filter(orig_filename=plan["attachment"]).latest()
        part: dict[str, object] = dict(zip(("x", "y", "width", "height"), plan.get("region", ())))
        if "at" in plan:
            with attachment.file.open() as file:
                lines = file.read().decode().splitlines()
            line = next(number for number, text in enumerate(lines, 1) if plan["at"] in text)
            part = {"viewMode": "source", "beginLineNum": line, "endLineNum": line}
        return review.file_attachment_comments.create(file_attachment=attachment, extra_data=part, **fields)

    def _add_diff_comment(self, review: Review, plan: CommentPlan, fields: dict[str, object]) -> Comment:
        side = plan.get("side", "new")
        lines = self.read_file(plan["file"], side).splitlines()
        line = next(number for number, text in enumerate(lines, 1) if plan["at"] in text)
        filediff, first = find_row(self.request, plan["file"], line, side)
        _, last = find_row(self.request, plan["file"], line + plan.get("lines", 1) - 1, side)
        return review.comments.create(
            filediff=filediff, first_line=first, num_lines=last - first + 1, **fields
        )
