"""Copying a workbook with the LAMBDAs in it."""

import contextlib
from pathlib import Path

from bsxl.excel.package import Package, open_package
from bsxl.files import Refusal, check_suffix, write_whole
from bsxl.install.workbook import elsewhere, self_check
from bsxl.install.workbook.plan import Plan, plan
from bsxl.install.workbook.workbook_part import WorkbookPart
from bsxl.trace.tree import PREFIX
from bsxl.version import VERSION, VERSION_FUNCTION


def _prepare(package: Package) -> tuple[Plan, dict[str, bytes]]:
    part = WorkbookPart(package)
    if package.related("", "digital-signature/origin"):
        raise Refusal(
            f"{package.path} is digitally signed, and a new name would break the signature. "
            "In Excel, remove the signature from a copy, and use that."
        )
    others = elsewhere.other_names(package, part.path)
    changes = plan(part.names, others, lambda: elsewhere.helpers_used(package, part.path))
    if part.calculation_is_manual:
        changes.notes.append(
            "Calculation is set to manual in this workbook: press Ctrl+Alt+F9 once it is open."
        )
    replaced = {part.path: part.changed(changes)}
    link = part.link_to(self_check.SHEET) if changes.earlier not in (None, VERSION) else None
    if link and (path := package.links(part.path, "worksheet").get(link)):
        sheet = package.markup(path)
        if edits := self_check.edits(sheet):
            replaced[path] = sheet.edited(edits)
            changes.notes.append(
                f"On the {self_check.SHEET} sheet, the self-check now expects this release's results. "
                "The changelog says which have changed."
            )
    return changes, replaced


def _already_written(target: Path, package: Package, replaced: dict[str, bytes]) -> bool:
    with contextlib.suppress(Refusal), open_package(target) as there:
        return there.checksums({}) == package.checksums(replaced)
    return False


def _summary(changes: Plan) -> str:
    names = {name.name for name in [*changes.added, *changes.replaced.values()]} - {VERSION_FUNCTION}
    count = sum(not name.startswith(PREFIX) for name in names)
    earlier = f", in place of {changes.earlier}" if changes.earlier not in (None, VERSION) else ""
    return f"{count} functions of bsxl {VERSION}{earlier}"


def add_lambdas(source: Path, target: Path | None, force: bool) -> list[str]:
    """Write `source` with the LAMBDAs to `target`: a file beside it by default, or even the same file.

    Returns lines for the user.
    """
    with contextlib.ExitStack() as reading:
        package = reading.enter_context(open_package(source))
        changes, replaced = _prepare(package)
        suffix = package.suffix()
        target = target or source.with_name(f"{source.stem}-bsxl{suffix}")
        check_suffix(target, suffix)
        if _already_written(target, package, replaced):
            return [f"{target} already has {_summary(changes)}. Nothing was changed.", *changes.notes]
        with write_whole(target, force, source) as stream:
            package.write(stream, replaced)
            reading.close()  # Windows will not replace a file that is open
    return [f"Wrote {target} with {_summary(changes)}.", *changes.notes]
