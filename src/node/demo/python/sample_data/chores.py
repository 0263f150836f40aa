"""The repetitive work that makes up most of any project's history."""

from __future__ import annotations

import json
from collections.abc import Iterator
from dataclasses import dataclass
from random import Random

from django.utils.text import slugify

from .edits import adding
from .files import read_yaml

CHORES = read_yaml("chores")


@dataclass
class Change:
    """An entry of small-changes.yaml, or a chore."""

    author: str
    summary: str
    description: str
    edits: str
    testing: str = ""
    onto: str = "main"
    hours_ago: float = 0
    outcome: str = "landed"
    reviewer: str = ""
    remark: str = ""


@dataclass
class Harbour:
    name: str

    def __post_init__(self) -> None:
        random = Random(self.name)
        self.path = f"harbours/{slugify(self.name)}.yaml"
        self.vhf = random.choice([9, 12, 14, 37, 80])
        self.bar = random.randrange(-12, 15) / 10
        self.rate = random.randrange(18, 38) / 10
        self.berths = random.randrange(4, 30)
        self.phase = random.randrange(360)

    def file(self) -> str:
        return (
            f"name: {self.name}\nvhf: {self.vhf}\nbarDepth: {self.bar}\n"
            f"visitorBerths: {self.berths}\nshowers: true\nratePerMetre: {self.rate:.2f}\n"
            f"station:\n  id: {slugify(self.name)}\n  meanLevel: 2.7\n  constituents:\n"
            f"    - {{ name: M2, amplitude: 1.58, speed: 28.984, phase: {self.phase} }}\n"
            f"    - {{ name: S2, amplitude: 0.52, speed: 30.0, phase: {(self.phase + 44) % 360} }}\n"
        )


def first_harbour_files() -> dict[str, bytes]:
    return {harbour.path: harbour.file().encode() for harbour in map(Harbour, CHORES["first_harbours"])}


def _new_harbours(random: Random) -> Iterator[Change]:
    for harbour in map(Harbour, CHORES["new_harbours"]):
        bar = f"dries {-harbour.bar} m" if harbour.bar < 0 else f"has {harbour.bar} m at chart datum"
        yield Change(
            random.choice(["ann", "bob", "mei", "omar"]),
            f"Add {harbour.name}, with {harbour.berths} visitor berths",
            f"The bar {bar}, and the office listens on channel {harbour.vhf}.",
            adding(harbour.path, harbour.file()),
            "A week of high waters is within ten minutes of the harbour's own table.",
        )


def _harbour_updates(random: Random) -> Iterator[Change]:
    for harbour in map(Harbour, CHORES["first_harbours"]):
        rate = harbour.rate + random.choice([0.1, 0.15, 0.25])
        yield Change(
            random.choice(["bob", "omar"]),
            f"Set next season's rate at {harbour.name}",
            f"From £{harbour.rate:.2f} to **£{rate:.2f}** a metre, as the harbour's board agreed.",
            f"@ {harbour.path}\n-ratePerMetre: {harbour.rate:.2f}\n+ratePerMetre: {rate:.2f}\n",
        )
        shift = random.choice([-0.3, -0.2, 0.4, 0.6])
        yield Change(
            random.choice(["ann", "mei"]),
            f"The bar at {harbour.name} has {'been dredged' if shift > 0 else 'silted up'}",
            f"The latest survey finds {abs(shift)} m {'more' if shift > 0 else 'less'} water.",
            f"@ {harbour.path}\n-barDepth: {harbour.bar}\n+barDepth: {harbour.bar + shift:.1f}\n",
        )


def _translations(random: Random) -> Iterator[Change]:
    for language, details in CHORES["languages"].items():
        words = iter(details["words"])
        for screen, keys in CHORES["screens"].items():
            strings = json.dumps(dict(zip(keys, words)), indent=2, ensure_ascii=False)
            yield Change(
                random.choice(["zoe", "zoe", "mei"]),
                f"Translate the {screen} into {language}",
                "Uses the words that sailors do, where they differ from the dictionary's.",
                adding(f"web/locales/{details['code']}/{slugify(screen)}.json", strings),
                "Nothing wraps on a narrow phone.",
            )


def _glossary(random: Random) -> Iterator[Change]:
    for term, meaning in CHORES["glossary"].items():
        yield Change(
            random.choice(["ann", "mei", "zoe"]),
            f"Explain “{term.lower()}” in the glossary",
            "It came up with a harbour master this week, and not all of us knew it.",
            adding("docs/glossary.md", f"\n## {term}\n\n{meaning}"),
        )


def upgrades() -> Iterator[Change]:
    """Package upgrades. Each builds on the one before, so they must stay in order."""
    for package, versions in CHORES["upgrades"].items():
        comma = "" if package in ("zod", "vitest") else ","
        for old, new in zip(versions, versions[1:]):
            edits = f'@ package.json\n-    "{package}": "{old}"{comma}\n+    "{package}": "{new}"{comma}\n'
            yield Change(
                "omar",
                f"Upgrade {package} to {new}",
                f"From {old}. No code has to change.",
                edits,
                "Tests pass.",
            )


def independent_chores(random: Random) -> list[Change]:
    return [*_new_harbours(random), *_harbour_updates(random), *_translations(random), *_glossary(random)]
