"""A function's worked example, as values and as a formula."""

from typing import Any

from bsxl.catalogue.entry import Example, Function
from bsxl.runtime.cells import call_cells
from bsxl.trace.tree import number_text, rows_text


def as_cells(example: Example) -> Any:
    if isinstance(example, Function):
        return call_cells(example, arguments(example))
    return [list(map(float, row)) for row in example] if isinstance(example, tuple) else example


def arguments(function: Function) -> list[Any]:
    return list(map(as_cells, function.example_values))


def as_text(example: Example) -> str:
    if isinstance(example, Function):
        return f"{example.name}({', '.join(map(as_text, example.example_values))})"
    if isinstance(example, tuple):
        return rows_text(example)
    return f'"{example}"' if isinstance(example, str) else number_text(float(f"{example:.10g}"))
