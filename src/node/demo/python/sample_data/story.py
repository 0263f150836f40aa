"""Plays one review request's life, from its branch to its last event."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, TypedDict

from django.core.files.uploadedfile import SimpleUploadedFile
from reviewboard.attachments.forms import UploadFileForm
from reviewboard.reviews.models import Group, ReviewRequest, ReviewRequestDraft

from .clock import travel
from .conversation import Conversation, user_named
from .diffs import attach_changed_pictures, make_diffset
from .documents import sample_file
from .edits import apply_edits
from .pictures import PICTURES

if TYPE_CHECKING:
    from reviewboard.scmtools.models import Repository

    from .repository import SampleRepository


class CommitPlan(TypedDict, total=False):
    """`edits` is in the form that edits.py reads. The message defaults to the request's own text."""

    message: str
    edits: str
    pictures: dict[str, str]
    amend: bool


class FilePlan(TypedDict):
    """`sample` is a name that documents.py knows. A `filename` used before gets a new revision."""

    sample: str
    filename: str
    caption: str


@dataclass
class Story:
    """An entry of stories-*.yaml.

    Each event has `hours_ago`, `do`, and the arguments of the method that `do` names: `review`, `reply`
    or `checks` of Conversation, or `revise`, `attach`, `land` or `discard` of Player.
    """

    author: str
    hours_ago: float
    summary: str = ""
    description: str = ""
    testing: str = ""
    markdown: bool = True
    branch: str = ""
    onto: str = "main"
    after: str = ""  # The branch of the request that this one is stacked on.
    history: bool = False
    people: Sequence[str] = ()
    groups: Sequence[str] = ()
    bugs: Sequence[int] = ()
    starred_by: Sequence[str] = ()
    attach: Sequence[FilePlan] = ()
    post: bool = True
    publish: bool = True
    commits: Sequence[CommitPlan] = ()
    events: Sequence[dict[str, object]] = ()

    @property
    def stays_open(self) -> bool:
        return not any(event["do"] in ("land", "discard") for event in self.events)


@dataclass
class Stage:
    """What all stories share."""

    git: SampleRepository
    repository: Repository
    request_ids: dict[str, int] = field(default_factory=dict)


class Player:
    conversation: Conversation

    def __init__(self, stage: Stage, story: Story) -> None:
        self.stage = stage
        self.git = stage.git
        self.story = story
        self.author = user_named(story.author)
        self.parent = story.after or story.onto
        self.message = f"{story.summary}\n\n{story.description}".strip()

    def play(self) -> None:
        story = self.story
        travel(story.hours_ago)
        if story.branch:
            self.git.start_branch(story.branch, self.parent)
            self._commit(story.commits)
        if story.post:
            self._post()
        for event in story.events:
            arguments = dict(event)
            travel(arguments.pop("hours_ago"))
            action = arguments.pop("do")
            getattr(self if hasattr(self, action) else self.conversation, action)(**arguments)

    def revise(self, note: str, commits: Sequence[CommitPlan]) -> None:
        self._commit(commits)
        request = self.conversation.request
        draft = ReviewRequestDraft.create(request)
        draft.changedesc.text = note
        draft.changedesc.save()
        self._add_diff(draft)
        request.publish(self.author)

    def attach(self, note: str, files: Sequence[FilePlan]) -> None:
        request = self.conversation.request
        self._upload(request, files)
        draft = request.get_draft()
        draft.changedesc.text = note
        draft.changedesc.save()
        request.publish(self.author)

    def land(self) -> None:
        commit = self.git.land(self.story.branch, self.story.onto, self.message, self.author)
        note = f"Pushed to {self.story.onto} ({commit[:7]})"
        self.conversation.request.close(ReviewRequest.SUBMITTED, self.author, note)

    def discard(self, note: str) -> None:
        self.conversation.request.close(ReviewRequest.DISCARDED, self.author, note)

    def _commit(self, commits: Sequence[CommitPlan]) -> None:
        for plan in commits:
            apply_edits(self.git.scratch, plan.get("edits", ""))
            for path, picture in plan.get("pictures", {}).items():
                (self.git.scratch / path).write_bytes(PICTURES[picture]())
            self.git.commit(plan.get("message", self.message), self.author, amend=plan.get("amend", False))

    def _upload(self, request: ReviewRequest, files: Sequence[FilePlan]) -> None:
        for plan in files:
            earlier = request.file_attachments.filter(orig_filename=plan["filename"]).first()
            fields = {
                "caption": plan["caption"],
                "attachment_history": earlier and earlier.attachment_history_id,
            }
            upload = SimpleUploadedFile(plan["filename"], *sample_file(plan["sample"]))
            form = UploadFileForm(request, fields, {"path": upload})
            form.full_clean()
            form.create()

    def _post(self) -> None:
        story = self.story
        repository = self.stage.repository if story.branch else None
        request = ReviewRequest.objects.create(self.author, repository, create_with_history=story.history)
        self.stage.request_ids[story.branch] = request.pk
        if story.branch:
            request.extra_data["local_branch"] = story.branch
            request.save(update_fields=["extra_data"])
        self.conversation = Conversation(request.pk, self._read_file)
        self._upload(request, story.attach)
        self._fill(request.get_draft())
        if story.publish:
            request.publish(self.author)
        for username in story.starred_by:
            user_named(username).get_profile().star_review_request(request)

    def _fill(self, draft: ReviewRequestDraft) -> None:
        story = self.story
        draft.summary = story.summary
        draft.description = story.description.strip()
        draft.testing_done = story.testing.strip()
        draft.description_rich_text = draft.testing_done_rich_text = story.markdown
        draft.bugs_closed = ",".join(map(str, story.bugs))
        draft.target_people.set(map(user_named, story.people))
        draft.target_groups.set(Group.objects.filter(name__in=story.groups))
        if story.after:
            draft.depends_on.add(self.stage.request_ids[story.after])
        if story.branch:
            draft.branch = story.onto
            self._add_diff(draft)
        else:
            draft.save()

    def _add_diff(self, draft: ReviewRequestDraft) -> None:
        parent, tip = self.git.text("rev-parse", self.parent, self.story.branch).split()
        base = self.git.text("merge-base", self.story.onto, parent) if self.story.after else parent
        draft.diffset = make_diffset(draft.review_request, self.git, base, parent, tip)
        draft.commit_id = tip
        draft.save()
        attach_changed_pictures(draft.review_request, draft.diffset, self.git)

    def _read_file(self, path: str, side: str) -> str:
        return self.git.git("show", f"{self.parent if side == 'old' else self.story.branch}:{path}").decode()
