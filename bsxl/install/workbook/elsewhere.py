"""What the other parts of a workbook mean for its names. They are read, and never changed."""

import itertools
import re
from collections.abc import Iterator

from pyopenvba import PyOpenVBAError, VBAModuleKind
from pyopenvba.cfb import CFB
from pyopenvba.vba import parse_vba_project

from bsxl.excel.package import MB, Package, damaged
from bsxl.install.workbook.recognise import HELPER
from bsxl.trace.tree import PREFIX

_FUNCTION = re.compile(r"^[ \t]*(?:(?:Public|Private|Static)[ \t]+)*Function[\s_]+(\w+)", re.I | re.M)


def _macros(package: Package, workbook: str, kind: VBAModuleKind | None) -> Iterator[str]:
    """The source of each module of this kind, or of any."""
    for part in package.related(workbook, "vbaProject"):
        try:
            modules = parse_vba_project(CFB.from_bytes(package.read(part))).modules
            yield from (module.source for module in modules if kind in (None, module.kind))
        except PyOpenVBAError as error:
            raise damaged(package.path, "its macros cannot be read") from error


def other_names(package: Package, workbook: str) -> dict[str, str]:
    """Tables and VBA functions, by their names in capitals.

    A LAMBDA cannot share a table's name, and one that shared a function's would take over its cells.
    """
    found = {}
    for sheet in package.related(workbook, "worksheet"):
        for table in package.related(sheet, "table"):
            found[package.markup(table).root.attributes.get("displayName", "").upper()] = "a table"
    for source in _macros(package, workbook, VBAModuleKind.standard):
        found |= {name.upper(): "a macro" for name in _FUNCTION.findall(source)}
    return found


def helpers_used(package: Package, workbook: str) -> set[str]:
    """The names with the helpers' prefix that any sheet or macro mentions, in capitals."""
    found = {name for source in _macros(package, workbook, None) for name in HELPER.findall(source.upper())}
    for sheet in package.related(workbook, "worksheet"):
        rest = b""  # a name may straddle two chunks, so what follows the last tag waits for the next
        for chunk in itertools.chain(package.chunks(sheet), [b"<"]):
            text, _, rest = (rest[-MB:] + chunk.replace(b"\0", b"").upper()).rpartition(b"<")  # UTF-16 too
            if PREFIX.encode() in text:
                found.update(HELPER.findall(text.decode(errors="replace")))
    return found
