"""The source of bsxl/udfs and bsxl/api: a module for each family, and a function for each entry."""

import inspect
import re
import textwrap
from collections.abc import Iterable, Sequence

from bsxl import catalogue
from bsxl.catalogue.entry import CATEGORY, Arg, Family, Function, Table
from bsxl.catalogue.results import Verdict
from bsxl.version import VERSION_FUNCTION, VERSION_HELP
from tools import ROOT

FOLDERS = ("bsxl/udfs", "bsxl/api")  # every module in these is generated
GENERATED = "# Generated from the catalogue by `python -m tools.generate`. Do not edit."
WIDTH = 110  # ruff's line-length
INDENT = "    "


def _bracketed(opening: str, items: Sequence[str], closing: str, indent: str = "") -> str:
    """A signature or a call, wrapped as `ruff format` wraps it."""
    joined, inner = ", ".join(items), indent + INDENT
    if len(line := f"{indent}{opening}({joined}){closing}") <= WIDTH:
        return line
    lines = [inner + joined] if len(inner + joined) <= WIDTH else [f"{inner}{item}," for item in items]
    return "\n".join([f"{indent}{opening}(", *lines, f"{indent}){closing}"])


def _filled(text: str, indent: str = INDENT, hanging: str = "") -> str:
    return textwrap.fill(
        text, WIDTH, initial_indent=indent, subsequent_indent=indent + hanging, break_on_hyphens=False
    )


def _docstring(function: Function, *sections: str) -> str:
    paragraphs = [_filled(f'"""{function.help}'), *sections, f"{INDENT}Core function: {function.core}"]
    return "\n\n".join(paragraphs) + f'\n{INDENT}"""'


def _module(docstring: str, imports: str, *definitions: str) -> str:
    return "\n\n\n".join([f'{GENERATED}\n"""{docstring}"""\n\n{imports}', *definitions]) + "\n"


def _udf(function: Function) -> str:
    parameters = [f"{arg.name}=LEFT_OUT" if arg.optional else arg.name for arg in function.args]
    lines = [
        f'@xw.func(category="{CATEGORY}")',
        "@from_catalogue",
        _bracketed(f"def {function.name}", parameters, ":"),
        _docstring(function),
        _bracketed("return run", [f'"{function.name}"', *(arg.name for arg in function.args)], "", INDENT),
    ]
    return "\n".join(lines)


def _udf_family(module: str, family: Family) -> str:
    imports = "import xlwings as xw\n\n"
    if any(arg.optional for function in family.functions for arg in function.args):
        imports += "from bsxl.runtime.arguments import LEFT_OUT\n"
    imports += "from bsxl.runtime.udf import from_catalogue, run"
    docstring = f"{family.title}: the UDFs for bsxl/catalogue/{module}.py."
    return _module(docstring, imports, *map(_udf, family.functions))


def _udf_package(modules: Iterable[str]) -> str:
    imports = [f"from bsxl.udfs.{module} import *" for module in sorted(modules)]
    return _module(
        "The xlwings UDFs. The add-in and xlwings Lite both look for them here.",
        "\n".join(["import xlwings as xw", "", *imports, "from bsxl.version import VERSION"]),
        f'@xw.func(category="{CATEGORY}")\ndef {VERSION_FUNCTION}() -> str:\n'
        f'{INDENT}"""{VERSION_HELP}"""\n{INDENT}return VERSION',
    )


def _parameter(arg: Arg, annotation: str) -> str:
    default = f'"{arg.default}"' if isinstance(arg.default, str) else repr(arg.default)
    if not annotation:
        return f"{arg.name}={default}" if arg.optional else arg.name
    if isinstance(arg, Table):
        annotation = "Many"
    if arg.none_leaves_out:
        annotation += " | None"
    return f"{arg.name}: {annotation} = {default}" if arg.optional else f"{arg.name}: {annotation}"


def _signatures(function: Function) -> list[str]:
    """Overloads say that single values give a single result, and arrays an array."""

    def signature(annotation: str, ending: str) -> str:
        parameters = [_parameter(arg, annotation) for arg in function.args]
        return _bracketed(f"def {function.name.lower()}", parameters, ending)

    one, many = ("str", "Texts") if isinstance(function.result, Verdict) else ("float", "Floats")
    if function.result.axes:
        return [signature("Many", " -> Floats:")]
    if all(isinstance(arg, Table) for arg in function.args):
        return [signature("Many", f" -> {one}:")]
    return [
        "@overload\n" + signature("One", f" -> {one}: ..."),
        "@overload\n" + signature("Many", f" -> {many}: ..."),
        signature("", ":"),
    ]


def _python_function(function: Function) -> str:
    arguments = (_filled(f"{arg.name} ({arg.unit}): {arg.help}", 2 * INDENT, INDENT) for arg in function.args)
    docstring = _docstring(
        function,
        "\n".join([f"{INDENT}Args:", *arguments]),
        "\n".join([_filled(f"Returns: {function.returns}."), _filled(f"Source: {function.source}.")]),
    )
    body = _bracketed(f'return RUN["{function.name}"]', [arg.name for arg in function.args], "", INDENT)
    return "\n".join([*_signatures(function), docstring, body])


def _python_family(module: str, family: Family) -> str:
    signatures = "\n".join(line for function in family.functions for line in _signatures(function))
    imports = "from __future__ import annotations\n\n"
    if "@overload" in signatures:
        imports += "from typing import overload\n\n"
    types = [name for name in ("Floats", "Many", "One", "Texts") if re.search(rf"\b{name}\b", signatures)]
    imports += f"from bsxl.runtime.python import {', '.join(['RUN', *types])}"
    docstring = f"{family.title}: the Python functions for bsxl/catalogue/{module}.py."
    return _module(docstring, imports, *map(_python_function, family.functions))


def _python_package(modules: Iterable[str]) -> str:
    imports = [f"from bsxl.api.{module} import *" for module in sorted(modules)]
    names = [f'{INDENT}"{name.lower()}",' for name in catalogue.FUNCTIONS]
    return _module(
        "The Python functions, which `import bsxl` offers.",
        "\n".join([*imports, "", "__all__ = [", *names, "]"]),
    )


def sources() -> dict[str, str]:
    """The text of each module, by its path."""
    modules = inspect.getmembers(catalogue, inspect.ismodule)
    families = {
        name: one.FAMILY for name, one in modules if getattr(one, "FAMILY", None) in catalogue.FAMILIES
    }
    files = {
        "bsxl/udfs/__init__.py": _udf_package(families),
        "bsxl/api/__init__.py": _python_package(families),
    }
    for module, family in families.items():
        files[f"bsxl/udfs/{module}.py"] = _udf_family(module, family)
        files[f"bsxl/api/{module}.py"] = _python_family(module, family)
    return files


def on_disk() -> set[str]:
    return {path.relative_to(ROOT).as_posix() for folder in FOLDERS for path in (ROOT / folder).glob("*.py")}


def write() -> None:
    files = sources()
    for name in on_disk() - set(files):
        (ROOT / name).unlink()
    for name, text in files.items():
        (ROOT / name).parent.mkdir(exist_ok=True)
        (ROOT / name).write_text(text, encoding="utf-8", newline="\n")
