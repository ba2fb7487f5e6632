"""Deciding which names to add, replace, remove and leave alone."""

import itertools
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from typing import NamedTuple

from bsxl.files import Refusal
from bsxl.install.workbook import recognise
from bsxl.install.workbook.owners import Existing, owners
from bsxl.lambdas import Name, all_names
from bsxl.trace.tree import PREFIX


class Plan(NamedTuple):
    added: list[Name]
    replaced: dict[Existing, Name]
    kept_as: dict[Existing, str]  # a new name for each edit of the user's that is replaced
    removed: set[Existing]
    notes: list[str]  # for the user
    earlier: str | None  # the release that was there


def _listed(keys: Collection[str]) -> str:
    return ", ".join(sorted(keys)) if len(keys) <= 3 else f"{min(keys)} and {len(keys) - 1} more"


def _taken(new: Collection[str], theirs: Sequence[Existing], others: Mapping[str, str]) -> dict[str, str]:
    """What has each of our names already, for the whole workbook."""
    taken = {key: what for key, what in others.items() if key in new}
    taken |= {old.key: "a name" for old in theirs if old.sheet is None}
    # Our functions would call the user's name in place of the helper, and give wrong numbers.
    if blocked := {key for key in {*taken, *(old.key for old in theirs)} if key.startswith(PREFIX)}:
        raise Refusal(
            f"This workbook has its own {_listed(blocked)}, and bsxl needs that name for a helper. "
            "In Formulas > Name Manager, rename yours. Then try again."
        )
    if others.get("BSXLCALL") == "a macro":  # the UDF edition, of any release
        raise Refusal("This workbook has bsxl's functions as macros, so it cannot take the LAMBDAs.")
    return taken


def _backup_names(edits: Iterable[Existing], in_use: set[str]) -> dict[Existing, str]:
    """A free name for each edited LAMBDA: BS_THETA_EDITED, or else BS_THETA_EDITED_2 and so on."""
    found: dict[Existing, str] = {}
    for old in edits:
        names = (f"{old.key}_EDITED" + f"_{count}" * (count > 1) for count in itertools.count(1))
        found[old] = next(name for name in names if name not in in_use and name not in found.values())
    return found


def _reached(keys: set[str], calls: Mapping[str, set[str]]) -> set[str]:
    """These helpers, and all that they call."""
    found: set[str] = set()
    while keys := keys - found:
        found |= keys
        keys = {called for key in keys for called in calls.get(key, ())}
    return found


def plan(existing: Sequence[Existing], others: Mapping[str, str], used: Callable[[], set[str]]) -> Plan:
    """`others` says what else has each name, in capitals. `used` finds the helpers that cells call."""
    new = {name.name: name for name in all_names()}
    ours, edited, annotated, earlier = owners(existing)
    theirs = [old for old in existing if old.key in new and old not in ours and old not in edited]
    taken = _taken(new, theirs, others)

    replaced = {old: new[old.key] for old in existing if old.key in new and (old in ours or old in edited)}
    replaced |= {
        old: new[old.key]._replace(comment=old.comment) for old in replaced.keys() & annotated - edited
    }
    in_use = {*new, *others, *(old.key for old in existing)}
    kept_as = _backup_names((old for old in replaced if old in edited), in_use)
    # Helpers of ours that this release has dropped, and names whose formula it changes.
    retired = {old for old in ours - annotated if old.key not in new and old.key.startswith(PREFIX)}
    altered = {
        old.key
        for old, name in replaced.items()
        if recognise.normalised(old.formula) != recognise.normalised(name.text)
    }

    # A dropped helper stays while a cell, a macro or a name that stays can reach it.
    calls: dict[str, set[str]] = {}
    for old in existing:
        if old.key.startswith(PREFIX) and old.key not in altered:
            calls.setdefault(old.key, set()).update(recognise.helpers_called(old.formula))
    staying = [old for old in existing if old in kept_as or not (old in replaced or old in retired)]
    needs = {old: _reached(recognise.helpers_called(old.formula), calls) for old in staying}
    in_cells = used() if retired or altered else set()
    needed = _reached(in_cells, calls).union(*needs.values())

    notes = [
        f"{key} is {what} of your own, and was left alone. To get bsxl's, rename yours and run this again."
        for key, what in sorted(taken.items())
    ]
    notes += [
        f"{old.name} is your own name on the sheet {old.sheet}, and was left alone. There it hides bsxl's."
        for old in theirs
        if old.sheet is not None
    ]
    notes += [
        f"You had edited {old.name}{f' on the sheet {old.sheet}' if old.sheet else ''}. It is bsxl's again, "
        f"so results that use it may change. Your version is kept as {name}, in Formulas > Name Manager."
        for old, name in kept_as.items()
    ]
    notes += [
        f"You had edited {old.name}, which bsxl no longer uses, so results may change. It was left alone."
        for old in existing
        if old in edited and old not in replaced
    ]
    notes += [
        f"{kept_as.get(old, old.name)} calls {_listed(changed)}, which bsxl has changed. Check its results."
        for old in staying
        if (changed := needs[old] & altered)
    ]
    if changed := {key for key in in_cells if _reached({key}, calls) & altered}:
        notes.append(f"Cells or macros call {_listed(changed)}, whose workings have changed. Check them.")
    present = {old.key for old in replaced if old.sheet is None}
    added = [name for key, name in new.items() if key not in taken and key not in present]
    return Plan(added, replaced, kept_as, {old for old in retired if old.key not in needed}, notes, earlier)
