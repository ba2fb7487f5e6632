"""Whose each name in a workbook is: ours, ours as a user has edited it, or their own."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from bsxl.files import Refusal
from bsxl.install.workbook import recognise
from bsxl.trace.tree import PREFIX
from bsxl.version import VERSION, VERSION_FUNCTION


class Existing(NamedTuple):
    """A name that the workbook has already."""

    name: str
    formula: str
    sheet: str | None  # where its scope is one sheet
    comment: str

    @property
    def key(self) -> str:
        return self.name.upper()


class Owners(NamedTuple):
    """Any name that is in neither `ours` nor `edited` is the user's own."""

    ours: set[Existing]
    edited: set[Existing]
    annotated: set[Existing]  # the comment is the user's
    release: str | None


def _numbers(release: str) -> list[int]:
    return [int(number) for number in re.findall(r"\d+", release)[:3]]


def owners(existing: Sequence[Existing]) -> Owners:
    versions = {old: recognise.release(old.formula) for old in existing if old.key == VERSION_FUNCTION}
    release = max(filter(None, versions.values()), key=_numbers, default=None)
    if release and _numbers(release) > _numbers(VERSION):
        raise Refusal(f"This workbook has bsxl {release}, which is newer than this {VERSION}. Upgrade bsxl.")

    releases = recognise.releases()
    ours = {old for old, version in versions.items() if version}
    annotated: set[Existing] = set()
    changed: set[Existing] = set()
    for old in existing:
        if known := [names[old.key] for names in releases.values() if old.key in names]:
            hashes = recognise.fingerprint(old.formula, old.comment)
            (ours if hashes.formula in {one.formula for one in known} else changed).add(old)
            if old.comment and hashes.comment not in {one.comment for one in known}:
                annotated.add(old)

    # A name is an edit only if the release that is there had it. A helper has no signature to show more.
    any_there = ours or any(recognise.is_function(old.formula) for old in changed)
    possible = list(releases.values()) if any_there else []
    there = [releases[release]] if release in releases else possible
    edited = {
        old
        for old in changed - ours
        if any(old.key in names for names in there)
        and (recognise.is_lambda if old.key.startswith(PREFIX) else recognise.is_function)(old.formula)
    }
    return Owners(ours, edited, annotated, release)
