"""Fits the ratios of polynomials in `bsxl.formulas.mills`: `python -m tools.fit_mills`.

Each is the minimax fit in relative error, by Remez's exchange in 60 digits. Both polynomials lead with 1,
and the lower has one degree more, so that the fit falls as 1/z, as the Mills ratio does.
"""

import itertools
from typing import Any

import mpmath as mp

from bsxl.formulas.mills import FINE, LOWEST, ROUGH, Fit

HIGHEST = 60  # the largest z that is fitted
POINTS = 1500  # at which the error is measured
EXCHANGES = 12  # rounds of Remez's algorithm


def _value(z: Any, coefficients: Any) -> Any:
    return mp.polyval([1, *coefficients], z)


def fit(degree: int) -> tuple[Fit, float]:
    """The fit whose upper polynomial has this degree, and its worst relative error."""
    with mp.workdps(60):
        # Chebyshev's points in 1/(z + 4), in which the ratio is nearly a polynomial.
        near, far = 1 / (mp.mpf(LOWEST) + 4), 1 / mp.mpf(HIGHEST + 4)
        grid = [
            1 / (far + (near - far) * mp.cospi(mp.mpf(i) / (2 * POINTS)) ** 2) - 4 for i in range(POINTS + 1)
        ]
        ratios = [mp.ncdf(-z) / mp.npdf(z) for z in grid]
        count = 2 * degree + 2  # the coefficients, and the level of the error
        peaks = [round(i * POINTS / (count - 1)) for i in range(count)]
        below: Any = [mp.binomial(degree + 1, k) * 2**k for k in range(1, degree + 2)]
        for _ in range(EXCHANGES):
            rows, sides = [], []
            for turn, peak in enumerate(peaks):
                z, ratio = grid[peak], ratios[peak]
                powers = [z**k for k in range(degree, -1, -1)]
                rows.append(
                    [*powers[1:], *(-ratio * p for p in powers), (-1) ** turn * ratio * _value(z, below)]
                )
                sides.append((ratio * z - 1) * powers[0])
            solved = list(mp.lu_solve(rows, sides))
            above, below = solved[:degree], solved[degree:-1]
            errors = [_value(z, above) / _value(z, below) / r - 1 for z, r in zip(grid, ratios, strict=True)]
            signs = [error > 0 for error in errors]
            runs = [list(run) for _, run in itertools.groupby(range(POINTS + 1), signs.__getitem__)]
            if len(runs) == count:
                peaks = [max(run, key=list(map(abs, errors)).__getitem__) for run in runs]
        return Fit(tuple(map(float, above)), tuple(map(float, below))), float(max(map(abs, errors)))


if __name__ == "__main__":
    for name, shipped in (("FINE", FINE), ("ROUGH", ROUGH)):
        found, error = fit(len(shipped.above))
        print(f"{name} = {found}  # within {error:.1e}")
