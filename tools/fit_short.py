"""Fits the constants of `formulas.ratio` and `formulas.short_deltas`: `python -m tools.fit_short`."""

from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import least_squares

from bsxl.formulas import ratio, short_deltas
from bsxl.formulas.black import black_terms
from bsxl.formulas.blocks import Real, steady
from bsxl.formulas.normal import cdf

Array: TypeAlias = NDArray[np.float64]
Errors: TypeAlias = Callable[[Sequence[float]], Real]

TOTAL_VOLS = (0.02, 0.1, 0.2, 0.28, 0.35, 0.43, 0.5)


class Calls(NamedTuple):
    """Calls on a spot of 1, with a year to run and no rate."""

    v: Array
    strike: Array
    price: Real
    vega: Real

    @classmethod
    def at(cls, distances: Array, total_vols: Sequence[float] = TOTAL_VOLS) -> "Calls":
        """One for each total vol and each strike, so many standard deviations above the forward."""
        v, z = (grid.ravel() for grid in np.meshgrid(total_vols, distances))
        strike = np.exp(z * v)
        terms = black_terms(1.0, strike, -z * v, v, 1.0)
        return cls(v, strike, terms.price, terms.density)

    @property
    def x(self) -> Real:
        return -np.log(self.strike)

    @property
    def y(self) -> Real:
        return np.log(self.price / (self.price + self.strike - 1))

    def vol_error(self, price: Real) -> Real:
        return (price - self.price) / (self.vega * self.v)


def minimax(errors: Errors, start: Sequence[float], rounds: int = 60) -> tuple[float, list[float]]:
    """The least worst error found, and its constants. Lawson's method: least squares, reweighted by error."""

    def misses(constants: Array) -> Array:
        with np.errstate(all="ignore"):
            return np.clip(np.nan_to_num(errors(list(constants)), nan=1e3), -1e3, 1e3)

    def weighted(constants: Array) -> Array:
        return weights * misses(constants)

    constants = np.array(start, dtype=float)
    weights = np.ones_like(misses(constants))
    best = (np.inf, list(start))
    for _ in range(rounds):
        constants = least_squares(weighted, constants, method="lm", x_scale="jac", max_nfev=300).x
        sizes = np.abs(misses(constants))
        best = min(best, (float(sizes.max()), constants.tolist()))
        weights *= np.sqrt(sizes / sizes.max() + 1e-3)
        weights /= weights.max()
    return best


def out_to(reach: float, total_vols: Sequence[float] = TOTAL_VOLS) -> Calls:
    """One side is enough: y is odd in x, for the formulas as for the truth."""
    return Calls.at(np.linspace(0.01, reach, 60), total_vols)


def price_errors(slope: Callable[..., Real], calls: Calls) -> Errors:
    x = calls.x
    return lambda c: calls.vol_error((calls.strike - 1) / np.expm1(-x * slope(x, calls.v**2, c)))


def vol_errors(variance: Callable[..., Real], calls: Calls) -> Errors:
    x, y = calls.x, calls.y
    return lambda c: np.sqrt(variance(x, y, y / x, c)) / calls.v - 1


def mental_errors(calls: Calls) -> Errors:
    mean = (1 - calls.strike) / calls.y
    return lambda c: mean * np.sqrt(ratio.mental_square(calls.y, c) / calls.strike) / calls.v - 1


def quick_delta_errors(d1: Array) -> Errors:
    return lambda c: (1 + short_deltas.tanh_odds(d1, c)) / 2 - cdf(d1)


def mental_delta_errors(calls: Calls) -> Errors:
    exact = cdf(calls.x / calls.v + calls.v / 2)
    return lambda c: 0.5 + short_deltas.mental_lean(1.0, calls.strike, 0.0, calls.v, c) - exact


class Fit(NamedTuple):
    shipped: Sequence[float]
    errors: Errors
    start: tuple[float, ...]  # rough, so that the fit owes nothing to the constants that it replaces


FITS = {
    "ratio.QUICK": Fit(ratio.QUICK, price_errors(ratio.quick_slope, out_to(2)), (0.5, 0.04, 12)),
    "ratio.FINE_PRICE": Fit(
        ratio.FINE_PRICE, price_errors(ratio.fine_slope, out_to(2)), (0.5, 0.04, 0, 0, 15, 40, 10, 30, 10)
    ),
    "ratio.FINE_VOL": Fit(
        ratio.FINE_VOL, vol_errors(ratio.fine_variance, out_to(4)), (40, 8, 20, 4, 0.5, 0.04, 0, 0)
    ),
    # For the total vols of most quotes. A fit to 0.5 halves the worst error, but misses most real spreads.
    "ratio.MENTAL": Fit(ratio.MENTAL, mental_errors(out_to(2, (0.02, 0.05, 0.1))), (20,)),
    "short_deltas.QUICK": Fit(
        short_deltas.QUICK, quick_delta_errors(np.linspace(0.01, 5, 500)), (0.8, 0.04, 0)
    ),
    "short_deltas.MENTAL": Fit(
        short_deltas.MENTAL, mental_delta_errors(Calls.at(np.linspace(-2, 2, 81))), (1,)
    ),
}


def main() -> None:
    for name, fit in FITS.items():
        worst, constants = minimax(fit.errors, fit.start)
        shipped = np.abs(fit.errors(fit.shipped)).max()
        print(f"{name} = {tuple(steady(c, 9) for c in constants)}")
        print(f"    worst error {worst:.3g}; as shipped, {shipped:.3g}")


if __name__ == "__main__":
    main()
