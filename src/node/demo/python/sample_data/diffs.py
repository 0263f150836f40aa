"""Puts a branch's changes on a draft, and finds the diff row on which to place a comment."""

from __future__ import annotations

from typing import TYPE_CHECKING

from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils.dateparse import parse_datetime
from reviewboard.attachments.forms import UploadFileForm
from reviewboard.diffviewer.diffutils import get_diff_files, populate_diff_chunks
from reviewboard.diffviewer.filediff_creator import create_filediffs
from reviewboard.diffviewer.models import DiffCommit, DiffSet, FileDiff
from reviewboard.diffviewer.settings import DiffSettings

if TYPE_CHECKING:
    from reviewboard.reviews.models import ReviewRequest

    from .repository import SampleRepository


def make_diffset(request: ReviewRequest, git: SampleRepository, base: str, parent: str, tip: str) -> DiffSet:
    """The changes from `parent` to `tip`. Those from `base` to `parent` are not on the origin yet."""
    diffset = DiffSet.objects.create(
        name="diff", revision=0, repository=request.repository, base_commit_id=base
    )
    diffset.update_revision_from_history(request.diffset_history)
    parent_diff = git.diff(base, parent) if base != parent else None

    if request.created_with_history:
        for commit_id in git.text("rev-list", "--reverse", f"{parent}..{tip}").split():
            commit = _make_commit(diffset, git, commit_id)
            _add_files(diffset, git.diff(commit.parent_id, commit_id), parent_diff, commit)
        diffset.finalize_commit_series(git.diff(parent, tip), {}, parent_diff, validate=False)
    else:
        _add_files(diffset, git.diff(parent, tip), parent_diff)
    diffset.save()
    return diffset


def _make_commit(diffset: DiffSet, git: SampleRepository, commit_id: str) -> DiffCommit:
    details = git.text("show", "--no-patch", "--format=%P%n%an%n%ae%n%aI%n%B", commit_id)
    parent_id, name, email, date, message = details.split("\n", 4)
    person = {"name": name, "email": email, "date": parse_datetime(date)}
    people = {f"{role}_{key}": value for role in ("author", "committer") for key, value in person.items()}
    return DiffCommit.objects.create(
        diffset=diffset,
        filename="diff",
        commit_id=commit_id,
        parent_id=parent_id,
        commit_message=message,
        **people,
    )


def _add_files(diffset: DiffSet, diff: bytes, parent: bytes | None, commit: DiffCommit | None = None) -> None:
    create_filediffs(
        diff_file_contents=diff,
        parent_diff_file_contents=parent,
        repository=diffset.repository,
        basedir="",
        base_commit_id=diffset.base_commit_id,
        diffset=diffset,
        diffcommit=commit,
        check_existence=False,
    )


def picture_form(request: ReviewRequest, name: str, content: bytes) -> UploadFileForm:
    form = UploadFileForm(request, {}, {"path": SimpleUploadedFile(name, content, "image/png")})
    if not form.is_valid():
        raise ValueError(form.errors)
    return form


def attach_changed_pictures(request: ReviewRequest, diffset: DiffSet, git: SampleRepository) -> None:
    """Upload both versions of each picture, since a diff lacks them. The diff must be on a draft."""
    for filediff in diffset.files.filter(binary=True):
        for blob, modified in [(filediff.source_revision, False), (filediff.dest_detail, True)]:
            form = picture_form(request, filediff.dest_file, git.git("show", blob))
            form.create(filediff=filediff, from_modified=modified)


def find_row(request: ReviewRequest, path: str, line: int, side: str) -> tuple[FileDiff, int]:
    """Find a line's row in the server's side-by-side diff. Comments store rows, not line numbers."""
    diffset = DiffSet.objects.filter(history=request.diffset_history).latest()
    filediff = diffset.files.get(dest_file=path, commit=None)
    settings = DiffSettings.create(syntax_highlighting=False)
    files = get_diff_files(diffset=diffset, filediff=filediff, diff_settings=settings)
    populate_diff_chunks(files=files, diff_settings=settings)
    column = {"old": 1, "new": 4}[side]
    rows = (row for chunk in files[0]["chunks"] for row in chunk["lines"])
    return filediff, next(row[0] for row in rows if row[column] == line)
