"""The competing methods, each with its steps and its worst error on one grid."""

import functools
import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from bsxl import api
from bsxl.catalogue import FUNCTIONS
from bsxl.trace.steps import Steps, count_steps

EXACT_PRICE, EXACT_VOL, EXACT_DELTA = "BS_EXACT", "IV_EXACT", "BS_DELTA"
TOTAL_VOLS = (0.02, 0.05, 0.1, 0.2, 0.35, 0.5)
REACHES = (0, 1, 2)  # standard deviations from the forward
STRIKES_PER_SD = 20
GRID = (
    f"Errors are the worst at total vols (vol × √years) of {', '.join(map(str, TOTAL_VOLS))}, over strikes "
    f"every {1 / STRIKES_PER_SD:g} standard deviations (sd) from the forward, for the option that is out of "
    "the money. A price's error in vol is its error over its vega. An error under 1e-10 counts as exact."
)
EXACT = 1e-10  # an error below this is rounding, and counts as none


class Method(NamedTuple):
    """Errors are within each of REACHES, and infinite where it has no answer somewhere."""

    name: str
    steps: Steps
    errors: tuple[float, ...]  # of a European price or vol, as shares of the vol
    money: tuple[float, ...] = ()  # a price's, as shares of the at-the-money price

    @property
    def at_the_money(self) -> bool:
        """Whether it holds at the money only."""
        return all(arg.name != "strike" for arg in FUNCTIONS[self.name].args)

    @property
    def exact(self) -> bool:
        """Whether it is the function that the others stand in for."""
        return FUNCTIONS[self.name].approximates is None


class Grid:
    """Options that are out of the money, on a spot of 1 with a year to run and no rate."""

    def __init__(self, total_vols: Sequence[float], reach: float) -> None:
        last = round(STRIKES_PER_SD * reach)
        distances = np.arange(-last, last + 1) / STRIKES_PER_SD
        self.v, z = (grid.ravel() for grid in np.meshgrid(total_vols, distances))
        self._args = {"spot": 1, "strike": np.exp(z * self.v), "years": 1, "rate": 0, "vol": self.v}
        self._args["kind"] = np.where(z < 0, -1, 1)
        self.price = self._args["price"] = self.by(EXACT_PRICE)

    def by(self, name: str) -> NDArray[np.float64]:
        """A function's result for each option."""
        return call(name, **self._args)

    def vol_error(self, name: str) -> float:
        """The worst, as a share of the vol. A price's is to first order, so that a negative price has one."""
        if name in with_approximations(EXACT_VOL):
            return worst(self.by(name) / self.v - 1)
        return worst((self.by(name) - self.price) / (100 * self.by("BS_VEGA") * self.v))

    def repriced_error(self, name: str) -> float:
        """The same with no first order, for errors that are large beside the price."""
        if name in with_approximations(EXACT_VOL):
            return self.vol_error(name)
        return worst(call(EXACT_VOL, **self._args | {"price": self.by(name)}) / self.v - 1)

    def money_error(self, name: str) -> float:
        """The worst, as a share of the at-the-money price."""
        return worst((self.by(name) - self.price) / self.by("ATM_EXACT"))

    def delta_error(self, name: str) -> float:
        return worst(self.by(name) - self.by(EXACT_DELTA))


def call(name: str, **given: object) -> NDArray[np.float64]:
    """A function, on those of the given arguments that it takes."""
    taken = {arg.name: given[arg.name] for arg in FUNCTIONS[name].args if arg.name in given}
    return np.asarray(getattr(api, name.lower())(**taken))


def with_approximations(exact: str) -> list[str]:
    """A function, and those whose entries say that they approximate it."""
    return [name for name, f in FUNCTIONS.items() if name == exact or f.approximates is FUNCTIONS[exact]]


def steps_of(name: str) -> Steps:
    function = FUNCTIONS[name]
    return count_steps(function.formula, {i: a.left_out for i, a in enumerate(function.args) if a.optional})


def worst(errors: NDArray[np.float64]) -> float:
    """The largest in size, rounded up to two digits so that it stays a bound."""
    error = float(np.abs(errors).max())
    if not EXACT < error < math.inf:
        return 0.0 if error <= EXACT else math.inf
    unit = 10 ** (math.floor(math.log10(error)) - 1)
    return float(f"{math.ceil(error / unit) * unit:.2g}")


def _methods(exact: str, *measures: Callable[[Grid, str], float]) -> list[Method]:
    grids = [Grid(TOTAL_VOLS, reach) for reach in REACHES]
    found = [
        Method(name, steps_of(name), *(tuple(measure(grid, name) for grid in grids) for measure in measures))
        for name in with_approximations(exact)
    ]
    return sorted(found, key=lambda method: (method.steps.total, method.errors[-1]))


@functools.cache
def price_methods() -> list[Method]:
    """Cheapest first."""
    return _methods(EXACT_PRICE, Grid.vol_error, Grid.money_error)


@functools.cache
def vol_methods() -> list[Method]:
    """Cheapest first."""
    return _methods(EXACT_VOL, Grid.vol_error)


@functools.cache
def delta_methods() -> list[Method]:
    """Cheapest first."""
    return _methods(EXACT_DELTA, Grid.delta_error)


def any_strike(methods: list[Method]) -> list[Method]:
    return [method for method in methods if not method.at_the_money]


def frontier(methods: list[Method]) -> list[Method]:
    """Of methods listed cheapest first, those that no method as cheap beats within 2 sd."""
    best: list[Method] = []
    for method in any_strike(methods):
        if method.errors[-1] < (best[-1].errors[-1] if best else math.inf):
            best.append(method)
    return best


def percent(error: float) -> str:
    """An error from `worst`, in words."""
    if error in (0, math.inf):
        return "no answer" if error else "exact"
    return np.format_float_positional(float(f"{100 * error:.2g}"), trim="-") + "%"
