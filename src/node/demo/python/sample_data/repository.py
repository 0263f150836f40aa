"""The sample project's Git history."""

from __future__ import annotations

import os
import subprocess
from pathlib import Path
from typing import TYPE_CHECKING

from django.utils import timezone

if TYPE_CHECKING:
    from django.contrib.auth.models import User

LASTING_BRANCHES = ("main", "release-2.4")

# The user's own settings, such as signing and hooks, have no place in sample commits.
_ENVIRONMENT = {
    **{name: value for name, value in os.environ.items() if not name.startswith("GIT_")},
    "GIT_CONFIG_GLOBAL": os.devnull,
    "GIT_CONFIG_NOSYSTEM": "1",
}


def run_git(folder: Path, *args: str, user: User | None = None) -> bytes:
    identity = (
        {"NAME": user.get_full_name(), "EMAIL": user.email, "DATE": timezone.now().isoformat()}
        if user
        else {}
    )
    env = {f"GIT_{role}_{key}": value for role in ("AUTHOR", "COMMITTER") for key, value in identity.items()}
    command = ["git", "-c", "maintenance.auto=false", *args]
    return subprocess.run(
        command, cwd=folder, env={**_ENVIRONMENT, **env}, check=True, stdout=subprocess.PIPE
    ).stdout


class SampleRepository:
    """A bare origin, written through a scratch work tree so that the server sees each commit at once."""

    def __init__(self, folder: Path, files: dict[str, bytes], founder: User) -> None:
        self.origin = folder / "origin.git"
        self.scratch = folder / "scratch"
        run_git(folder, "init", "--quiet", "--bare", str(self.origin))
        run_git(self.origin, "symbolic-ref", "HEAD", "refs/heads/main")
        self.scratch.mkdir()
        for name, content in files.items():
            (self.scratch / name).parent.mkdir(parents=True, exist_ok=True)
            (self.scratch / name).write_bytes(content)
        self.commit("Start Tidewater", founder)
        self.git("branch", LASTING_BRANCHES[1])

    def git(self, *args: str, user: User | None = None) -> bytes:
        return run_git(self.scratch, f"--git-dir={self.origin}", "--work-tree=.", *args, user=user)

    def text(self, *args: str, user: User | None = None) -> str:
        return self.git(*args, user=user).decode().strip()

    def start_branch(self, name: str, base: str) -> None:
        self.git("checkout", "--quiet", "-B", name, base)

    def commit(self, message: str, user: User, *, amend: bool = False) -> None:
        self.git("add", "--all")
        self.git("commit", "--quiet", "--message", message, *(["--amend"] if amend else []), user=user)

    def diff(self, start: str, end: str) -> bytes:
        return self.git("diff", "--full-index", "--find-renames", start, end)

    def land(self, branch: str, onto: str, message: str, user: User) -> str:
        """Squash a branch that starts at the tip of `onto`. Gives the new commit."""
        commit = self.text("commit-tree", f"{branch}^{{tree}}", "-p", onto, "-m", message, user=user)
        self.git("update-ref", f"refs/heads/{onto}", commit)
        return commit

    def make_work_tree(self, folder: Path, user: User, branches: list[str]) -> None:
        """Clone for one user, with the last of their branches checked out. Delete the origin's topics."""
        run_git(self.origin, "symbolic-ref", "HEAD", "refs/heads/main")
        run_git(folder.parent, "clone", "--quiet", str(self.origin), str(folder))
        for branch in branches:
            run_git(folder, "checkout", "--quiet", "--no-track", "-b", branch, f"origin/{branch}")
        run_git(folder, "config", "user.name", user.get_full_name())
        run_git(folder, "config", "user.email", user.email)
        run_git(folder, "config", "commit.gpgSign", "false")

        everything = self.text("for-each-ref", "--format=%(refname:short)", "refs/heads").split()
        self.git("branch", "--quiet", "-D", *(name for name in everything if name not in LASTING_BRANCHES))
        run_git(folder, "fetch", "--quiet", "--prune")
