"""Applies a patch that has no line numbers, so that it still applies after other edits to the file.

"@ PATH" starts an edit, whose lines begin with "-", "+" or a space. The old lines must occur once in the
file; an edit with none adds to the file's end, or makes the file. "@ OLD -> NEW" renames.
"""

import re
from pathlib import Path


def apply_edits(folder: Path, edits: str) -> None:
    for edit in re.split(r"^@ ", edits, flags=re.MULTILINE)[1:]:
        header, *lines = edit.splitlines()
        source, _, destination = header.partition(" -> ")
        path = folder / (destination or source)
        path.parent.mkdir(parents=True, exist_ok=True)
        if destination:
            (folder / source).rename(path)

        old, new = ("".join(f"{line[1:]}\n" for line in lines if not line.startswith(sign)) for sign in "+-")
        text = path.read_bytes().decode() if path.exists() else ""
        if old and text.count(old) != 1:
            raise ValueError(f"{header} has these lines {text.count(old)} times:\n{old}")
        path.write_bytes((text.replace(old, new) if old else text + new).encode())


def adding(path: str, text: str) -> str:
    return f"@ {path}\n" + "".join(f"+{line}\n" for line in text.splitlines())
