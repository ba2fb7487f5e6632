"""Cutting formulas that share their arguments into short cells, with a column for each part used twice."""

import inspect
from collections import Counter
from collections.abc import Sequence
from typing import Any

from bsxl.catalogue.entry import Formula
from bsxl.trace import plain
from bsxl.trace.graph import Node, reachable
from bsxl.trace.record import trace
from bsxl.trace.simplify import folded

SHORT, LONG = 24, 130  # characters: a part below the first stays in line, and one past the second never does


class Workings:
    """`cells` has the text of each argument's cell. The columns' keys are part_0, part_1 and so on."""

    def __init__(self, formulas: Sequence[Formula], cells: Sequence[str]) -> None:
        def together(*arguments: Any) -> tuple[Any, ...]:
            return tuple(formula(*arguments) for formula in formulas)

        together.__signature__ = inspect.signature(formulas[0])  # type: ignore[attr-defined]
        traced = trace(together)
        new = folded([*traced.inputs, *traced.outputs], {})
        self._inputs, self._outputs = (
            [new[node] for node in nodes] for nodes in (traced.inputs, traced.outputs)
        )
        printer = plain.Printer(dict(zip(self._inputs, cells, strict=True)))
        nodes = reachable(self._outputs)
        uses = Counter(arg for node in nodes for arg in node.args * (1 + (node.op in plain.REPEATS_OPERAND)))
        uses.update(self._outputs)
        self._parts: dict[Node, str] = {}
        for node in (node for node in nodes if node.args):
            text = printer.text(node)
            shared = uses[node] > 1 and (node.name or _length(text) > SHORT)
            if shared or (_length(text) > LONG and node not in set(self._outputs)):
                printer.cells[node] = f"[@part_{len(self._parts)}]"
                self._parts[node] = text
        self.parts = list(self._parts.values())
        self.results = list(map(printer.text, self._outputs))

    @property
    def headers(self) -> list[str]:
        """The formulas' own names for the parts, numbered where several share one."""
        names = [node.name or ("test" if node.is_mask else "part") for node in self._parts]
        numbers = (
            f" {names[:place].count(name) + 1}" * (names.count(name) > 1) for place, name in enumerate(names)
        )
        return [name.replace("_", " ") + number for name, number in zip(names, numbers, strict=True)]

    def values(self, arguments: Sequence[float]) -> tuple[list[float], list[float]]:
        """The results and the parts, for one option."""
        found = folded(self._outputs, dict(zip(self._inputs, arguments, strict=True)))
        return [found[node].value for node in self._outputs], [found[node].value for node in self._parts]


def _length(text: str) -> int:
    """About what it will be once each key is an address."""
    return len(text) - 5 * text.count("[")
