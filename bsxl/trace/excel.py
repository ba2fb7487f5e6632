"""Prints a graph as the body of an Excel LAMBDA, as a person would type it."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from bsxl.trace.excel_rules import legal_local
from bsxl.trace.graph import CHOICES, Node
from bsxl.trace.record import Formula, Trace, trace
from bsxl.trace.scopes import Plan, Scope, loop_parts
from bsxl.trace.spellings import FUNCTIONS, OPERATORS
from bsxl.trace.tree import (
    PREFIX,
    SUM,
    XL,
    Tree,
    call,
    expression,
    infix,
    lambda_of,
    let,
    number_text,
    rows_text,
    text,
)

_FUNCTIONS = FUNCTIONS | {"inverse_cdf": "NORM.S.INV", "expm1": "BSXL.EXPM1", "log1p": "BSXL.LOG1P"}
# Excel lacks these two. Kahan's trick: dividing by the inverse function cancels the rounding in u.
HELPERS = {
    "BSXL.EXPM1": (
        "LAMBDA(x, LET(u, EXP(x), IF(ABS(x)>1, u-1, IF(ABS(x)<1E-12, x+x*x/2, (u-1)*x/LN(u)))))",
        "exp(x) - 1, accurate for a small x.",
    ),
    "BSXL.LOG1P": (
        "LAMBDA(x, LET(u, 1+x, IF(ABS(x)<1E-12, x-x*x/2, LN(u)*x/(u-1))))",
        "ln(1 + x), accurate for a small x.",
    ),
}


def helper_name(formula: Formula) -> str:
    return PREFIX + formula.__name__.upper()


class Printer:
    """Names what is used twice, after the formula's own variable if it has one. All else is in line."""

    def __init__(self, outputs: Sequence[Node], taken: Iterable[str] = ()) -> None:
        self.outputs = outputs
        self.plan = Plan(outputs)
        self.taken = set(taken)  # the names of locals
        self.known: dict[Node, Tree] = {}  # what stands for each input, and for each node with a name
        self.helpers: list[Formula] = []  # the `named` formulas that it calls

    def body(self) -> Tree:
        return self._block(self.plan.top, self.outputs)

    def new_local(self, wanted: str) -> str:
        """A legal name that is not yet taken."""
        name = first = legal_local(wanted.strip("_") or "i")
        copies = 1
        while name in self.taken:
            copies += 1
            name = f"{first.removesuffix('_')}_{copies}"
        self.taken.add(name)
        return name

    def bind(self, nodes: Iterable[Node]) -> dict[str, Tree]:
        """Names and values for a LET. From here on, each of these nodes prints as its name."""
        names = {}
        for node in nodes:
            value = self._tree(node)
            self.known[node] = name = self.new_local(node.name or ("state" if node.op == "loop" else "part"))
            names[name] = value
        return names

    def _block(self, scope: Scope, results: Sequence[Node]) -> Tree:
        """A scope's LET, which gives one result or a row of them."""
        names = self.bind(self._shared(scope))
        return let(names, self._row(results))

    def _shared(self, scope: Scope) -> Iterator[Node]:
        """What a scope must name. The usual side of a guard joins it, if that is plain arithmetic.

        That saves a LET on nearly every call. An error under a name is harmless until the name is used.
        """
        for node in scope.nodes:
            if node.op == "guard":
                usual = self.plan.inner[node][0]
                if not any(map(_is_costly, self.plan.within(usual))):
                    yield from self._shared(usual)
            if node.args and self.plan.uses[node] > 1 and node not in self.known:
                yield node

    def _row(self, nodes: Sequence[Node]) -> Tree:
        return self._tree(nodes[0]) if len(nodes) == 1 else XL.HSTACK(*map(self._tree, nodes))

    def _tree(self, node: Node) -> Tree:
        if node in self.known:
            return self.known[node]
        if node.op in CHOICES:
            return self._choice(node)
        if node.op == "loop":
            return self._reduce(node)
        if node.op == "each":
            return self._map(node)
        return self._step(node, [self._tree(arg) for arg in node.args])

    def _step(self, node: Node, operands: Sequence[Tree]) -> Tree:
        """A node that has no scope inside it."""
        match node.op:
            case "constant":
                number: float = node.value
                return number
            case "constants":
                return rows_text(node.value)
            case "operation":
                return _array_operation(node, operands)
            case "item":
                _, state, _ = loop_parts(node.args[0])
                return XL.INDEX(operands[0], 1, node.value + 1) if len(state) > 1 else operands[0]
            case "lookup":
                return XL.INDEX(rows_text([node.value]), 1, infix("+", operands[0], 1))
            case "cdf":
                return call("NORM.S.DIST", operands[0], "TRUE")
            case "call":
                self.helpers.append(node.value)
                return call(helper_name(node.value), *operands)
        if node.op in OPERATORS:
            return OPERATORS[node.op](*operands)
        return call(_FUNCTIONS[node.op], *operands)

    def _choice(self, node: Node) -> Tree:
        test, *sides = node.args
        scopes = self.plan.inner[node]
        branches = [self._block(scope, [side]) for scope, side in zip(scopes, sides, strict=True)]
        return XL.IF(self._tree(test), *branches)

    def _map(self, node: Node) -> Tree:
        *arrays, result = node.args
        mapped = [self._tree(array) for array in arrays]
        cells = [node.graph.state(node.value, place) for place in range(len(arrays))]
        parameters = [self.new_local(cell.name or "one") for cell in cells]
        self.known.update(zip(cells, parameters, strict=True))
        return XL.MAP(*mapped, lambda_of(parameters, self._block(self.plan.inner[node][0], [result])))

    def _reduce(self, loop: Node) -> Tree:
        """REDUCE carries one value, so a state of several numbers travels as a row."""
        count, start, after = loop_parts(loop)
        first, passes = self._row(start), XL.SEQUENCE(self._tree(count), 1, 0)
        counter = loop.graph.state(loop.value, -1)
        self.known[counter] = counter_name = self.new_local(counter.name or "i")
        state = [loop.graph.state(loop.value, place) for place in range(len(start))]
        if len(state) == 1:
            self.known[state[0]] = carried = self.new_local(state[0].name or "state")
            unpacked = {}
        else:
            carried = self.new_local("state")
            self.known.update((node, XL.INDEX(carried, 1, place)) for place, node in enumerate(state, 1))
            unpacked = self.bind(node for node in state if self.plan.uses[node])
        step = let(unpacked, self._block(self.plan.inner[loop][0], after))
        return XL.REDUCE(first, passes, lambda_of([carried, counter_name], step))


def _is_costly(node: Node) -> bool:
    return node.is_array or node.op in ("loop", "call", "operation")


def _array_operation(node: Node, operands: Sequence[Tree]) -> str:
    """One of `bsxl.formulas.arrays`, which brings its own spelling."""
    spelling: str = node.value.excel
    texts = []
    for place, (arg, operand) in enumerate(zip(node.args, operands, strict=True)):
        # SUM and its kin pass over TRUE and FALSE, so a mask goes in as 1 and 0.
        texts.append(text(infix("*", 1, operand) if arg.is_mask else operand, SUM))
        if arg.op == "constant":
            spelling = spelling.replace(f"{{{place}}}+1", number_text(arg.value + 1))
    return spelling.format(*texts, all=", ".join(texts))


class Printed(NamedTuple):
    traced: Trace
    parameters: list[str]
    body: Tree
    helpers: list[Formula]  # the `named` formulas that it calls

    @property
    def text(self) -> str:
        return lambda_of(self.parameters, self.body).text


def print_lambda(formula: Formula, tables: Collection[str] = ()) -> Printed:
    """A formula as a LAMBDA that trusts its arguments. A tuple becomes a row."""
    traced = trace(formula, keep_helpers=True, tables=tables)
    printer = Printer(traced.outputs)
    parameters = [printer.new_local(node.value) for node in traced.inputs]
    printer.known.update(zip(traced.inputs, parameters, strict=True))
    return Printed(traced, parameters, printer.body(), printer.helpers)


def print_in_line(outputs: Sequence[Node], inputs: Mapping[Node, Tree], taken: Iterable[str]) -> Tree:
    """A graph as part of another LAMBDA, whose locals are `taken`. `inputs` gives each input's value.

    A value with several operands, such as an IF, is named if it is used twice.
    """
    printer = Printer(outputs, taken)
    printer.known.update(inputs)
    compound = [node for node, value in inputs.items() if len(expression(value).operands) > 1]
    names = printer.bind(node for node in compound if printer.plan.uses[node] > 1)
    return let(names, printer.body())
