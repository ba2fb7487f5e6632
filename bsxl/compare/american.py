"""The American prices, each with its steps and its worst error against AMERICAN_PRICE."""

import functools

import numpy as np

from bsxl.catalogue import FUNCTIONS
from bsxl.catalogue.args import KIND
from bsxl.compare.methods import REACHES, Method, call, with_approximations, worst
from bsxl.trace.steps import Steps, count_steps

EXACT_AMERICAN = "AMERICAN_PRICE"
AXES = {
    "years": (0.1, 0.5, 1, 2),
    "vol": (0.1, 0.2, 0.4, 0.8),
    "rate": (0.02, 0.05, 0.08),
    "div_yield": (0, 0.03, 0.07),
    "kind": (-1, 1),
}
SPOTS_PER_SD = 5
STEPS_FOR = "An American price is counted for a put with a yield."


@functools.cache
def american_steps() -> dict[str, Steps]:
    """Cheapest first."""
    steps = {
        name: count_steps(FUNCTIONS[name].formula, {FUNCTIONS[name].args.index(KIND): -1.0})
        for name in with_approximations(EXACT_AMERICAN)
    }
    return dict(sorted(steps.items(), key=lambda item: item[1].total))


@functools.cache
def american_methods() -> list[Method]:
    """Cheapest first. Errors are shares of the strike, or of the price where that is more."""
    last = SPOTS_PER_SD * REACHES[-1]
    distance, *terms = np.meshgrid(np.arange(-last, last + 1) / SPOTS_PER_SD, *AXES.values())
    options = {name: grid.ravel() for name, grid in zip(AXES, terms, strict=True)}
    distance = distance.ravel()
    spot = np.exp(distance * options["vol"] * np.sqrt(options["years"]))
    prices = {name: call(name, spot=spot, strike=1, **options) for name in american_steps()}
    exact = prices[EXACT_AMERICAN]

    def errors(name: str) -> tuple[float, ...]:
        shares = (prices[name] - exact) / np.maximum(exact, 1)
        return tuple(worst(shares[np.abs(distance) <= reach]) for reach in REACHES)

    return [Method(name, steps, errors(name)) for name, steps in american_steps().items()]
