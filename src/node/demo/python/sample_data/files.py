"""Reads the sample folder."""

from pathlib import Path

import yaml

SAMPLE = Path(__file__).parents[2] / "sample"


def read_yaml(name: str) -> object:
    return yaml.safe_load((SAMPLE / f"{name}.yaml").read_text(encoding="utf-8"))


def project_files() -> dict[str, bytes]:
    """The project's first commit. Its files are stored as .txt, to keep our own tools away from them."""
    project = SAMPLE / "project"
    return {
        path.relative_to(project).with_suffix("").as_posix(): path.read_text(encoding="utf-8").encode()
        for path in project.rglob("*.txt")
    }
