"""Prints a graph as numpy calls that write into a few reused rows.

What depends on no array is printed as code on floats. A branch that no row takes is skipped, and a costly
one runs on its own rows only. Rows are first named for their nodes, f12 for floats and m13 for a mask;
`share_rows` then lets those that are never needed together use the same memory.
"""

import functools
import re
from collections.abc import Callable, Collection, Iterable, Sequence

import numpy as np

from bsxl.catalogue.entry import Function
from bsxl.runtime.backends import scalar, scratch
from bsxl.runtime.backends.program import Place, is_costly, place_of, program, within
from bsxl.trace.graph import CHOICES, Node, reachable
from bsxl.trace.record import Trace
from bsxl.trace.scopes import Plan, Scope, loop_parts

COSTLY = 400  # operations in a branch, above which gathering its rows is cheap by comparison
_ROW = re.compile(r"\b[fm]\d\w*")
_SPECIAL = {"cdf": "ndtr", "inverse_cdf": "ndtri"}


def varying(outputs: Sequence[Node], arrays: Iterable[Node]) -> tuple[set[Node], set[int]]:
    """The nodes that differ from row to row, and the numbers of the loops whose state does."""
    nodes, found = reachable(outputs), set(arrays)
    loops: set[int] = set()
    while True:
        for node in nodes:
            in_state = node.op == "state" and node.value[0] in loops and node.value[1] >= 0
            if in_state or not found.isdisjoint(node.args):
                found.add(node)
        before, loops = loops, {node.value for node in found if node.op == "loop"}
        if loops == before:
            return found, loops


def share_rows(lines: list[str], given: Collection[str], pool: int) -> list[str]:
    """Rename each row to one that is free from its first mention to its last, and borrow those."""
    mentions = [[name for name in dict.fromkeys(_ROW.findall(line)) if name not in given] for line in lines]
    last = {name: number for number, names in enumerate(mentions) for name in names}
    made: dict[str, list[str]] = {"f": [], "m": []}
    free: dict[str, list[str]] = {"f": [], "m": []}
    shared: dict[str, str] = {}
    for number, names in enumerate(mentions):
        # The first operand is freed last, so that the result overwrites it.
        for name in reversed(names):
            if last[name] == number and name in shared:
                free[name[0]].append(shared[name])
        for name in (name for name in names if name not in shared):
            kind = name[0]
            if not free[kind]:
                made[kind].append(f"{kind}_{len(made[kind])}")
                free[kind].append(made[kind][-1])
            shared[name] = free[kind].pop()
    rows = ", ".join(made["f"] + made["m"])
    borrowing = f"    [{rows}] = borrow({pool}, n, {len(made['f'])}, {len(made['m'])})"
    return [borrowing, *(_ROW.sub(lambda name: shared.get(name[0], name[0]), line) for line in lines)]


class Module:
    """What the printed functions of one graph have in common."""

    def __init__(self, traced: Trace, arrays: Iterable[Node]) -> None:
        self.plan = Plan(traced.outputs)
        self.varying, self.loops = varying(traced.outputs, arrays)
        self.parts: dict[str, str] = {}

    def constant(self, node: Node) -> str:
        """numpy takes its own arrays more quickly than a float."""
        self.parts[f"k{node.order}"] = f"k{node.order} = np.array({node.value})"
        return f"k{node.order}"


class Printer(scalar.Printer):
    """One function of `n` rows. It borrows from its own `pool`, and so leaves its callers' rows alone."""

    def __init__(self, module: Module, pool: int) -> None:
        super().__init__(module.plan, forgiving=True)
        self.module, self.pool = module, pool

    def define(self, name: str, parameters: Sequence[str]) -> None:
        body = share_rows(self.lines, parameters, self.pool)
        self.module.parts[name] = "\n".join([f"def {name}(n, {', '.join(parameters)}):", *body])

    def variable(self, place: Place) -> str:
        name = super().variable(place)
        return "f" + name[1:] if place[0] in self.module.loops and place[1] >= 0 else name

    def text(self, node: Node) -> str:
        if node in self.module.varying and node.op not in ("state", "item"):
            return f"{'m' if node.is_mask else 'f'}{node.order}"
        return super().text(node)

    def node(self, node: Node) -> None:
        if node not in self.module.varying:
            super().node(node)
        elif node.op in CHOICES:
            self.choice(node)
        elif node.op == "loop":
            self.loop(node)
        else:
            self.ufunc(node)

    def ufunc(self, node: Node) -> None:
        op, out = node.op, self.text(node)
        args = [self.module.constant(a) if a.op == "constant" else self.text(a) for a in node.args]
        if op in ("maximum", "minimum", "logical_and", "logical_or"):  # these are slow on a single number
            for place, operand in enumerate(node.args):
                if operand not in self.module.varying:
                    self.say(f"{out}_all.fill({self.text(operand)})")
                    args[place] = f"{out}_all"
        if op == "fused":
            self.say(f"np.multiply({args[0]}, {args[1]}, {out})")
            self.say(f"np.add({out}, {args[2]}, {out})")
        elif op == "lookup":
            self.say(f"look_up({self.module.constant(node)}, {args[0]}, {out})")
        elif op in _SPECIAL:
            self.module.parts[op] = f"from scipy.special import {_SPECIAL[op]}"
            self.say(f"{_SPECIAL[op]}({args[0]}, {out})")
        else:
            self.say(f"np.{op}({', '.join(args)}, {'out=' * op.endswith('imum')}{out})")

    def needs(self, scope: Scope, results: Iterable[Node]) -> list[str]:
        """The variables that a scope reads and does not set."""
        inside = set(within(self.plan, scope))
        loops = {node.value for node in inside if node.op == "loop"} | {scope.loop}
        operands = {*results, *(operand for node in inside for operand in node.args)} - inside
        return sorted(
            {
                self.text(node)
                for node in operands
                if node.op != "constant" and not (node.op in ("state", "item") and place_of(node)[0] in loops)
            }
        )

    def choice(self, node: Node) -> None:
        condition, out, taken = node.args[0], self.text(node), f"taken{node.order}"
        mixed = condition in self.module.varying
        mask = self.text(condition)
        self.say(f"{taken} = np.count_nonzero({mask})" if mixed else f"{taken} = n if {mask} else 0")
        mask = mask if mixed else "None"
        sides = []
        ways = (("yes", mask, taken), ("no", f"~{mask}", f"n - {taken}"))
        for (side, rows, count), scope, value in zip(ways, self.plan.inner[node], node.args[1:], strict=True):
            result = f"{'m' if value.is_mask else 'f'}{node.order}_{side}"
            if value not in self.module.varying:
                self.scope(scope)
                result = self.text(value)
            elif mixed and is_costly(self.plan, scope, COSTLY):
                needs, branch = self.needs(scope, [value]), Printer(self.module, self.pool + 1)
                branch.scope(scope)
                branch.say(f"return {branch.text(value)}")
                branch.define(f"{side}{node.order}", needs)
                with self.under(f"if {count}"):
                    self.say(f"on_rows({side}{node.order}, {rows}, {count}, ({', '.join(needs)},), {result})")
            else:
                if list(within(self.plan, scope)):
                    with self.under(f"if {count}"):
                        self.scope(scope)
                result = self.text(value)
            sides.append(result)
        self.say(f"pick({', '.join(sides)}, {mask}, {taken}, {out})")

    def loop(self, node: Node) -> None:
        count, start, after = loop_parts(node)
        counter, *state = (self.variable((node.value, place)) for place in range(-1, len(start)))
        body, ragged = self.plan.inner[node][0], count in self.module.varying
        for row, value in zip(state, start, strict=True):
            self.say(f"{row}[...] = {self.text(value)}")
        most = self.text(count)
        most = f"np.max({most}, initial=1, where=np.isfinite({most}))" if ragged else most
        with self.under(f"for {counter} in passes({most})"):
            self.scope(body)
            new = list(map(self.text, after))
            for place, row in enumerate(new):
                if row in state[:place]:  # it would be overwritten before it is read
                    new[place] = f"{state[place]}_next"
                    self.say(f"{new[place]}[...] = {row}")
            if ragged:
                self.say(f"np.less({counter}, {self.text(count)}, m{node.order})")
                self.say(f"going = np.count_nonzero(m{node.order})")
            for row, fresh in zip(state, new, strict=True):
                self.say(
                    f"pick({fresh}, {row}, m{node.order}, going, {row})"
                    if ragged
                    else f"{row}[...] = {fresh}"
                )
            self.say(f"# the next pass needs {' '.join([*state, *self.needs(body, (count, *after))])}")


def print_arrays(traced: Trace, arrays: Sequence[bool]) -> str:
    """A function `many(n, out, *inputs)`. Inputs marked in `arrays` are rows of n, and the rest floats."""
    module = Module(traced, (node for node, is_array in zip(traced.inputs, arrays, strict=True) if is_array))
    printer = Printer(module, 0)
    printer.scope(module.plan.top)
    for column, node in enumerate(traced.outputs):
        printer.say(f"out[{column}] = {printer.text(node)}")
    printer.define("many", ["out", *map(printer.text, traced.inputs)])
    return "\n".join(module.parts.values())


@functools.cache
def kernel(function: Function, arrays: tuple[bool, ...]) -> Callable[..., None]:
    """Call it under `np.errstate(all="ignore")`."""
    helpers = {f.__name__: f for f in (scratch.borrow, scratch.pick, scratch.on_rows, scratch.look_up)}
    source = print_arrays(program(function, single=False), arrays)
    names = {**scalar.FORGIVING, **helpers, "np": np}
    return scalar.load(source, "many", f"{function.name} on arrays", names)
