"""SABR's lognormal vol, by the expansion of Hagan, Kumar, Lesniewski and Woodward (2002)."""

import numpy as np

from bsxl.formulas.arrays import above, beside, item
from bsxl.formulas.blocks import Array, Real
from bsxl.formulas.smile.least_squares import levenberg_marquardt
from bsxl.formulas.smile.quotes import can_fit, read_quotes
from bsxl.formulas.smile.spline import robust_spline

STEPS = 25  # at most
MOST_RHO = 0.9999  # the formula divides by √(1 - ρ²)
FIRST_LOG_NU = -0.7  # the search starts at ν·√years = 0.5, with ρ = 0 and the vol at the money
SMALL_Z = 1e-4  # below this, z/x(z) is taken from its series


def hagan_vol(k: Real, years: Real, level: Real, beta: Real, rho: Real, nu: Real) -> Real:
    """`level` is α / forward^(1 - β), which is near the vol at the money."""
    cev_k = (1 - beta) * k
    local_vol = level * np.exp(-cev_k / 2)  # α / (forward·strike)^((1 - β)/2)
    z = -nu * k / local_vol
    root = np.sqrt(1 - rho**2)
    # The paper's x(z). Its own form, a logarithm, cancels for z < 0.
    x = np.arcsinh((z - rho) / root) + np.arcsinh(rho / root)
    convexity = (2 - 3 * rho**2) / 12
    z_over_x = np.where(np.abs(z) < SMALL_Z, 1 - z * (rho / 2 - z * convexity), z / x)
    denominator = 1 + cev_k**2 / 24 * (1 + cev_k**2 / 80)
    time_term = ((1 - beta) * local_vol) ** 2 / 24 + rho * beta * nu * local_vol / 4 + convexity * nu**2 / 2
    return local_vol / denominator * z_over_x * (1 + time_term * years)


def sabr_fit(strikes: Array, vols: Array, forward: Real, years: Real, beta: Real, spreads: Array) -> Array:
    quotes = read_quotes(strikes, vols, forward, years, spreads)
    root = np.sqrt(years)

    def parameters(free: list[Array]) -> tuple[Real, Real, Real, Real]:
        """The level, β, ρ and ν, from three unconstrained numbers."""
        return quotes.s0 / root * np.exp(free[0]), beta, MOST_RHO * np.tanh(free[1]), np.exp(free[2]) / root

    def model(free: list[Array]) -> Array:
        return hagan_vol(quotes.k, years, *parameters(free)) * root

    found = levenberg_marquardt(model, above(0.0, 0.0, FIRST_LOG_NU), 3, STEPS, quotes, robust_spline(quotes))
    level, _, rho, nu = parameters([item(found, place, 0) for place in range(3)])
    alpha = level * np.exp((1 - beta) * np.log(forward))
    row = beside(alpha, beta, rho, nu, forward, years, item(found, 3, 0) / root)
    return np.where(can_fit(strikes, vols, forward, years), np.where(alpha > 0, row, np.nan), np.nan)


def sabr_vol(fit: Array, strike: Real) -> Real:
    alpha, beta, rho, nu, forward, years = (item(fit, 0, place) for place in range(6))
    level = alpha * np.exp((beta - 1) * np.log(forward))
    vol = hagan_vol(np.log(strike / forward), years, level, beta, rho, nu)
    return np.where(vol > 0, vol, np.nan)
