"""Makes the team, the repository, every request, and the work tree."""

import gc
import shutil
from pathlib import Path

from django.contrib.auth.hashers import make_password
from django.contrib.auth.models import User
from django.db import transaction
from reviewboard.reviews.models import Group
from reviewboard.scmtools.models import Repository, Tool

from .chores import first_harbour_files
from .clock import travel
from .files import project_files, read_yaml
from .pictures import PICTURES
from .repository import SampleRepository
from .routine import HISTORY_HOURS, routine_stories
from .story import Player, Stage, Story


def _make_team(password: str) -> list[User]:
    team = read_yaml("team")
    hashed = make_password(password)
    users = {}
    for username, name in team["users"].items():
        first, last = name.split()
        users[username] = User.objects.create(
            username=username,
            first_name=first,
            last_name=last,
            email=f"{username}@example.com",
            password=hashed,
        )
    for name, details in team["groups"].items():
        group = Group.objects.create(name=name, display_name=details["title"])
        group.users.set(users[member] for member in details["members"])
    return list(users.values())


@transaction.atomic
def populate(work_tree: Path, password: str) -> None:
    travel(HISTORY_HOURS + 24)
    first_user = _make_team(password)[0]
    files = {**project_files(), **first_harbour_files(), "web/marker.png": PICTURES["old_marker"]()}
    git = SampleRepository(work_tree.parent, files, first_user)
    repository = Repository.objects.create(
        name=work_tree.name,
        path=str(git.origin),
        tool=Tool.objects.get(name="Git"),
        bug_tracker="https://bugs.example.com/%s",
    )

    written = [
        Story(**entry) for name in ("stories-to-review", "stories-of-ann") for entry in read_yaml(name)
    ]
    stories = sorted([*written, *routine_stories()], key=lambda story: -story.hours_ago)
    stage = Stage(git, repository)
    gc.freeze()
    for number, story in enumerate(stories, 1):
        print(f"{number} of {len(stories)}: {story.summary or story.branch}")
        Player(stage, story).play()
        # Each time Review Board loads a model it scans all the live ones, so do not let them pile up.
        gc.collect()

    own = [
        story
        for story in stories
        if story.author == first_user.username and story.branch and story.stays_open
    ]
    git.make_work_tree(work_tree, first_user, [story.branch for story in own])
    shutil.rmtree(git.scratch)
