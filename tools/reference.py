"""docs/functions.md: the function reference."""

from bsxl.catalogue import FAMILIES
from bsxl.catalogue.entry import Family, Function
from bsxl.runtime.examples import as_cells, as_text

HEAD = """\
# Function reference

Generated from the catalogue by `python -m tools.generate`. In Python the names are in lower case.
Arguments in [brackets] may be left out, and any but a table may be a range or an array.
A total vol is vol × √years. A strike is 1 sd out when |ln(forward / strike)| is one total vol.
[Arguments and errors](arguments.md) has the rules that all functions share.
`BSXL_VERSION()` gives the release.
[Finding a function's code](excel.md#finding-a-functions-code) leads to its UDF and its mathematics.
"""


def row(*cells: object) -> str:
    return "| " + " | ".join(str(cell).replace("|", "\\|") for cell in cells) + " |"


def _function(function: Function) -> str:
    results = as_cells(function)
    first = results[0][0]
    shown = first
    if not isinstance(first, str):
        shown = f"{first:.6g}, …" if function.result.axes else f"{first:.6g}"
    returns = "" if function.returns in function.help else f" Returns {function.returns}."
    return row(
        f"`{function.signature}`",
        function.help + returns,
        f"`={as_text(function)}` is {shown}",
        function.source,
    )


def _family(family: Family) -> str:
    args = dict.fromkeys(
        row(f"`{arg.name}`", arg.help, arg.unit, "" if arg.choices else arg.limits)
        for function in family.functions
        for arg in function.args
    )
    functions = [
        row("Function", "What it gives", "Example", "Source"),
        "|---|---|---|---|",
        *map(_function, family.functions),
    ]
    arguments = [row("Argument", "Meaning", "Unit", "Range"), "|---|---|---|---|", *args]
    return "\n".join([f"## {family.title}", "", *functions, "", *arguments, ""])


def text() -> str:
    return "\n".join([HEAD, *map(_family, FAMILIES)])
