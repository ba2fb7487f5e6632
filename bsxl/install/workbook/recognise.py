"""Telling our LAMBDAs from a user's own by their formulas, however Excel has respelt them.

Comments are no guide, since some programs drop them. The patterns here must go on matching every release,
and `fingerprint` must go on giving what the files in `releases` hold.
"""

import functools
import hashlib
import re
from collections.abc import Iterable
from importlib import resources
from typing import NamedTuple

from bsxl.lambdas import all_names
from bsxl.trace.tree import PREFIX
from bsxl.version import VERSION

_TEXT = r'"(?:[^"]|"")*"'
_QUALIFIER = r"(?:'(?:[^']|'')*'|\[0\]|(?<![\w.#])[\w.]+)!(?=BSXL)"  # a sheet, or this workbook
_NOISE = re.compile(rf"({_TEXT})|{_QUALIFIER}|_x000[AD9]_|\s+|_XL[A-Z]+\.|[\[\]]", re.IGNORECASE)
_WORD = re.compile(rf"({_TEXT})|(?<![\w.])((?:\d+\.?\d*|\.\d+)(?:E[+-]?\d+)?)|[\w.]+", re.IGNORECASE)
HELPER = re.compile(rf"(?<![\w.]){re.escape(PREFIX)}[\w.]+", re.IGNORECASE)
_SIGNATURE = 'LET(MADE_BY,"bsxl",'
# Release 0.1.0 has no such signature. Each of its functions gives an argument to one of these readers.
_UNSIGNED = re.compile(rf"LAMBDA\((\w+),.*{re.escape(PREFIX)}(?:WITHIN|INSIDE|WHOLE|DATES)\(\1,", re.DOTALL)
_RELEASE = re.compile(r'LAMBDA\("(\d+(?:\.\d+)+[\w.+]*)"\)')


class Fingerprints(NamedTuple):
    """Short hashes of one name's formula and comment, in one release."""

    formula: str
    comment: str


def normalised(formula: str) -> str:
    """A formula with one spelling of each word and number, and no spaces, prefixes or sheets before helpers.

    Excel keeps 15 digits of a number, and may cut or round to them. Ten are the same either way.
    """

    def respelt(word: re.Match[str]) -> str:
        return word[1] or (f"{float(word[2]):.10G}" if word[2] else word[0].upper())

    return _WORD.sub(respelt, _NOISE.sub(lambda noise: noise[1] or "", formula)).removeprefix("=")


def is_lambda(formula: str) -> bool:
    return normalised(formula).startswith("LAMBDA(")


def is_function(formula: str) -> bool:
    """Whether this is one of our worksheet functions, from any release, perhaps with changes."""
    text = normalised(formula)
    return _SIGNATURE in text or bool(_UNSIGNED.match(text))


def release(formula: str) -> str | None:
    """The release number, if this is the formula of BSXL_VERSION."""
    match = _RELEASE.fullmatch(normalised(formula))
    return match[1].lower() if match else None


def helpers_called(formula: str) -> set[str]:
    return set(HELPER.findall(re.sub(_TEXT, "", normalised(formula))))


def fingerprint(formula: str, comment: str) -> Fingerprints:
    texts = (normalised(formula), " ".join(comment.split()))
    return Fingerprints(*(hashlib.sha256(text.encode()).hexdigest()[:12] for text in texts))


def listing(names: Iterable[tuple[str, str, str]]) -> str:
    """The text of a file in `releases`, from each name with its formula and its comment."""
    return "".join(f"{name} {' '.join(fingerprint(*rest))}\n" for name, *rest in sorted(names))


@functools.cache
def releases() -> dict[str, dict[str, Fingerprints]]:
    """The names of each release, this one included."""
    found = {}
    for file in resources.files(__package__).joinpath("releases").iterdir():
        if file.name.endswith(".txt"):
            lines = map(str.split, file.read_text("ascii").splitlines())
            found[file.name.removesuffix(".txt")] = {name: Fingerprints(*hashes) for name, *hashes in lines}
    return found | {VERSION: {name.name: fingerprint(name.text, name.comment) for name in all_names()}}
