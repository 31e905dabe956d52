# SPDX-License-Identifier: GPL-2.0
"""Read patches.txt, and give each of the checkout's files to its patch."""

import re
from dataclasses import dataclass

from . import SeriesError, driver

FIELD = re.compile(r"^(Edit|Files): (.*)\n", re.MULTILINE)


@dataclass
class Patch:
    message: str
    edits: list[str]
    files: set[str]


@dataclass
class Series:
    name: str
    cover: str
    patches: list[Patch]


def _patch(text: str, unclaimed: set[str]) -> Patch:
    words: dict[str, list[str]] = {"Edit": [], "Files": []}
    for field, value in FIELD.findall(text):
        words[field] += value.split()
    return Patch(FIELD.sub("", text).strip(), words["Edit"],
                 driver.claim(words["Files"], unclaimed))


def read() -> list[Series]:
    _, *sections = re.split(r"^=== ", driver.read("scripts/patches.txt"), flags=re.MULTILINE)
    texts = {name: text for name, _, text in (section.partition("\n") for section in sections)}
    ending = texts.pop("every cover letter").strip()
    unclaimed, found = driver.files(), []
    for name, text in texts.items():
        cover, *patches = re.split(r"^---\n", text, flags=re.MULTILINE)
        found.append(Series(name, f"{cover.strip()}\n\n{ending}",
                            [_patch(patch, unclaimed) for patch in patches]))
    if unclaimed:
        raise SeriesError("no patch in scripts/patches.txt claims " + ", ".join(sorted(unclaimed)))
    return found
