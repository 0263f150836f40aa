"""Gives the small changes and the chores their dates, reviewers and outcomes."""

from __future__ import annotations

from random import Random

from django.utils.text import slugify

from .chores import CHORES, Change, independent_chores, upgrades
from .clock import hours_before_start
from .files import read_yaml
from .story import Story

HISTORY_HOURS = 6 * 7 * 24
# The undated fixes in small-changes.yaml all come before the oldest story in stories-*.yaml.
FIXES_END_HOURS = 240
OPEN_CHORES = ["waiting", "approved", "waiting", "waiting", "approved", "waiting", "waiting"]
DISCARD_EVERY = 17
GROUPS = read_yaml("team")["groups"]


def _working_hours(random: Random, count: int, until_hours_ago: float) -> list[float]:
    """Moments in weekday office hours, oldest first."""
    moments: list[float] = []
    while len(moments) < count:
        hours_ago = random.uniform(until_hours_ago, HISTORY_HOURS)
        moment = hours_before_start(hours_ago)
        if moment.weekday() < 5 and 8 <= moment.hour < 18:
            moments.append(hours_ago)
    return sorted(moments, reverse=True)


def _schedule(random: Random, changes: list[Change], until_hours_ago: float) -> list[Change]:
    for change, hours_ago in zip(changes, _working_hours(random, len(changes), until_hours_ago)):
        change.hours_ago = hours_ago
    return changes


def _events(random: Random, change: Change, reviewer: str) -> list[dict[str, object]]:
    wait = min(change.hours_ago / 3, random.uniform(0.5, 26))
    reviewed, closed = change.hours_ago - wait, change.hours_ago - wait * random.uniform(1.1, 2)
    review = {"hours_ago": reviewed, "do": "review", "user": reviewer}
    if change.outcome == "waiting":
        return []
    if change.outcome == "discarded":
        return [{"hours_ago": closed, "do": "discard", "note": change.remark}]
    if change.outcome == "issue":
        header, *lines = change.edits.splitlines()
        added = next(line[1:] for line in lines if line.startswith("+"))
        comment = {"name": "issue", "file": header[2:], "at": added, "text": change.remark, "issue": True}
        return [{**review, "comments": [comment]}]
    approval = {**review, "ship_it": True, "body": random.choice(CHORES["praise"])}
    return [approval] if change.outcome == "approved" else [approval, {"hours_ago": closed, "do": "land"}]


def _to_story(random: Random, change: Change) -> Story:
    group = (
        "web" if change.author == "zoe" or change.edits.startswith(("@ web/", "@ docs/glossary")) else "core"
    )
    # Ann's share of the open requests is chosen in the sample files, not left to chance.
    excused = {change.author} if change.outcome == "landed" else {change.author, "ann"}
    reviewer = change.reviewer or random.choice(
        [name for name in GROUPS[group]["members"] if name not in excused]
    )
    return Story(
        author=change.author,
        hours_ago=change.hours_ago,
        summary=change.summary,
        description=change.description,
        testing=change.testing,
        branch="-".join(slugify(change.summary).split("-")[:8]),
        onto=change.onto,
        people=[reviewer],
        # A chore that waits for one person would only crowd the rest of the group's inboxes.
        groups=[] if change.outcome == "waiting" and not change.reviewer else [group],
        commits=[{"edits": change.edits}],
        events=_events(random, change, reviewer),
    )


def routine_stories() -> list[Story]:
    random = Random(1)
    small = [Change(**entry) for entry in read_yaml("small-changes")]
    _schedule(random, [change for change in small if not change.hours_ago], FIXES_END_HOURS)

    chores = independent_chores(random)
    random.shuffle(chores)
    _schedule(random, chores, 3)
    for change in chores[5::DISCARD_EVERY]:
        change.outcome, change.remark = "discarded", "On hold until the harbour office gets back to us."
    recent = (
        change for change in reversed(chores) if change.author != "ann" and "glossary" not in change.summary
    )
    for change, outcome in zip(recent, OPEN_CHORES):
        change.outcome = outcome

    return [
        _to_story(random, change) for change in [*small, *chores, *_schedule(random, list(upgrades()), 24)]
    ]
