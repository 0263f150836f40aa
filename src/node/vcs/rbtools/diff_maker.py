"""Answers Slipway's questions about the work tree in the current folder, with RBTools' clients.

Each line of standard input is a call, as JSON, and gets one line of JSON in answer. RBTools' own way of
loading settings would run .reviewboardrc, so the settings come with the first call.
"""

from __future__ import annotations

import base64
import contextlib
import json
import logging
import os
import sys
from pathlib import Path
from typing import TYPE_CHECKING, TypedDict

if TYPE_CHECKING:
    from rbtools.clients.base.scmclient import SCMClientRevisionSpec

# The clients' classes change between major versions.
KNOWN_MAJOR_VERSION = 7

# Clients ask for these before they write a diff. Review Board has them all from 7.0 on.
CAPABILITIES = {
    "diffs": {"moved_files": True, "file_attachments": True},
    "scmtools": {
        "git": {"empty_files": True, "symlinks": True},
        "mercurial": {"empty_files": True},
        "perforce": {"empty_files": True, "moved_files": True},
        "svn": {"empty_files": True},
    },
}


class Query(TypedDict, total=False):
    revisions: list[str]
    parent: str
    trackingBranch: str


class Selection(TypedDict, total=False):
    """Exact revisions, or else the query that gives them."""

    spec: SCMClientRevisionSpec
    query: Query


class WarningCollector(logging.Handler):
    def __init__(self) -> None:
        super().__init__(logging.WARNING)
        self.messages: list[str] = []

    def emit(self, record: logging.LogRecord) -> None:
        self.messages.append(record.getMessage())


def encode(content: bytes | None) -> str | None:
    return base64.b64encode(content).decode() if content else None


class DiffMaker:
    def version(self) -> dict[str, object]:
        try:
            import rbtools
        except ImportError:
            return {"isKnown": False}
        return {
            "version": rbtools.get_package_version(),
            "isKnown": rbtools.VERSION[0] == KNOWN_MAJOR_VERSION,
        }

    def open(self, types: list[str], options: dict[str, object], config: dict[str, object]) -> object:
        """Finds the work tree. Without one, returns the reasons that RBTools gave."""
        from rbtools.api.capabilities import Capabilities
        from rbtools.commands.post import Post
        from rbtools.config.config import RBToolsConfig
        from rbtools.utils.source_tree import scan_scmclients_for_path

        command = Post()
        command.config = RBToolsConfig(config_dict=config)
        self.options = command.create_arg_parser([]).parse_args([])
        vars(self.options).update(options)
        scan = scan_scmclients_for_path(
            path=str(Path.cwd()),
            check_remote=bool(self.options.repository_url),
            scmclient_ids=types,
            scmclient_kwargs={"config": command.config, "options": self.options},
        )
        if not scan.found:
            errors = {**scan.dependency_errors, **scan.scmclient_errors}
            return {"problems": [str(error) for error in errors.values()]}

        self.client = client = scan.scmclient
        self.info = info = scan.repository_info
        client.check_options()
        client.capabilities = Capabilities(CAPABILITIES)
        server_tools = client.server_tool_names or ",".join(client.server_tool_ids or [])
        return {
            "type": client.scmclient_id,
            "name": client.name,
            "root": info.local_path or scan.local_path or str(Path.cwd()),
            "serverTools": server_tools,
            "paths": info.path if isinstance(info.path, list) else [info.path] if info.path else [],
            "baseDir": info.base_path or None,
            "uuid": getattr(info, "uuid", None),
            "repositoryName": client.get_repository_name(),
            "branch": client.get_current_branch() if client.can_branch and not client.can_bookmark else None,
            "bookmark": client.get_current_bookmark() if client.can_bookmark else None,
            "hasHistory": client.supports_commit_history,
            "canStamp": client.can_amend_commit,
            "canReadFiles": client.can_get_file_content,
        }

    def server_url(self) -> str | None:
        # This fails in git-svn and git-p4 clones, where RBTools asks a client that it has not set up.
        with contextlib.suppress(Exception):
            return self.client.scan_for_server(self.info)
        return None

    def resolve(self, query: Query) -> dict[str, object]:
        spec = self._spec({"query": query})
        return {"spec": spec, "changeNumber": spec and self.client.get_changenum(spec)}

    def diff(
        self,
        selection: Selection,
        include: list[str],
        exclude: list[str],
        no_renames: bool,
        rename_threshold: str | None,
        base_dir: str | None,
    ) -> dict[str, object]:
        client = self.client
        if exclude and not client.supports_diff_exclude_patterns:
            raise ValueError(f"RBTools cannot exclude files in {client.name}.")
        if no_renames and not client.supports_no_renames:
            raise ValueError(f"RBTools has no --no-renames for {client.name}.")
        self.options.git_find_renames_threshold = rename_threshold
        self.options.basedir = base_dir
        spec = self._spec(selection)
        result = client.diff(
            revisions=spec,
            include_files=include,
            exclude_patterns=exclude,
            no_renames=no_renames,
            repository_info=self.info,
            extra_args=selection["query"]["revisions"] if spec is None else None,
        )
        has_number = client.supports_changesets and "changenum" in result
        return {
            "diff": encode(result["diff"]),
            "parentDiff": encode(result.get("parent_diff")),
            "baseCommitId": result.get("base_commit_id"),
            "changeNumber": result["changenum"] if has_number else spec and client.get_changenum(spec),
            "extraData": result.get("review_request_extra_data"),
        }

    def message(self, selection: Selection) -> str:
        spec = self._spec(selection)
        with contextlib.suppress(NotImplementedError):
            return (spec and self.client.get_raw_commit_message(spec)) or ""
        return ""

    def commits(self, selection: Selection) -> object:
        return self.client.get_commit_history(self._spec(selection)) or []

    def amend(self, selection: Selection, message: str) -> None:
        self.client.amend_commit_description(message, self._spec(selection))

    def read_file(self, path: str, revision: str, max_bytes: int) -> str | None:
        """None for a file that is too large."""
        with contextlib.suppress(NotImplementedError):
            if self.client.get_file_size(filename=path, revision=revision) > max_bytes:
                return None
        content = self.client.get_file_content(filename=path, revision=revision)
        return None if len(content) > max_bytes else encode(content) or ""

    def _spec(self, selection: Selection) -> SCMClientRevisionSpec | None:
        """None if the user gave paths in place of revisions, as Perforce allows."""
        from rbtools.clients.errors import InvalidRevisionSpecError

        if "spec" in selection:
            return selection["spec"]
        query = selection["query"]
        if query.get("parent") and not self.client.supports_parent_diffs:
            raise ValueError(f"RBTools has no --parent for {self.client.name}.")
        self.options.parent_branch = query.get("parent")
        self.options.tracking = query.get("trackingBranch")
        try:
            return self.client.parse_revision_spec(query["revisions"])
        except InvalidRevisionSpecError:
            if not self.client.supports_diff_extra_args:
                raise
            return None


def main() -> None:
    # Keep the two pipes to ourselves: a client, or a program that it starts, may prompt or print.
    calls = os.fdopen(os.dup(0), encoding="utf-8")
    answers = os.fdopen(os.dup(1), "w", encoding="utf-8")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    sys.stdout = sys.stderr

    warnings = WarningCollector()
    logging.getLogger().addHandler(warnings)
    maker = DiffMaker()
    for line in calls:
        call = json.loads(line)
        warnings.messages.clear()
        try:
            answer = {"result": getattr(maker, call["method"])(**call["arguments"])}
        except SystemExit:
            answer = {"error": " ".join(warnings.messages) or "It stopped without a reason."}
        except Exception as error:
            answer = {"error": str(error) or type(error).__name__}
        print(json.dumps({**answer, "warnings": warnings.messages}, default=str), file=answers, flush=True)


if __name__ == "__main__":
    main()
