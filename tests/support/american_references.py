"""American prices that owe nothing to bsxl. Each takes AMERICAN_PRICE's arguments, with 1 or -1 for kind."""

import numpy as np
import QuantLib as ql
from scipy.special import ndtr

TODAY = ql.Date(1, 1, 2021)


def accurate_engine(process):
    return ql.QdFpAmericanEngine(process, ql.QdFpAmericanEngine.highPrecisionScheme())


def quantlib(spot, strike, years, rate, vol, sign, div_yield, engine=accurate_engine):
    """QuantLib counts whole days, so we price a one-year option with the rates and variance scaled."""
    ql.Settings.instance().evaluationDate = TODAY
    days = ql.Actual365Fixed()
    process = ql.BlackScholesMertonProcess(
        ql.QuoteHandle(ql.SimpleQuote(float(spot))),
        *(
            ql.YieldTermStructureHandle(ql.FlatForward(TODAY, flow * years, days))
            for flow in (div_yield, rate)
        ),
        ql.BlackVolTermStructureHandle(ql.BlackConstantVol(TODAY, ql.NullCalendar(), vol * years**0.5, days)),
    )
    payoff = ql.PlainVanillaPayoff(ql.Option.Call if sign > 0 else ql.Option.Put, float(strike))
    option = ql.VanillaOption(payoff, ql.AmericanExercise(TODAY, TODAY + 365))
    option.setPricingEngine(engine(process))
    return option.NPV()


def quantlib_boundary(guess, strike, years, rate, vol, sign, div_yield):
    """Time value grows as a square from the boundary, so three spots beside a guess point to it."""
    spots = guess * (1 - sign * min(vol * years**0.5, 0.5) * np.array([0.04, 0.06, 0.08]))
    roots = [
        (quantlib(s, strike, years, rate, vol, sign, div_yield) - sign * (s - strike)) ** 0.5 for s in spots
    ]
    return np.polyfit(roots, spots, 2)[-1]


def fine_tree(spot, strike, years, rate, vol, sign, div_yield, steps=1000):
    """An extrapolated binomial tree, for two boundaries, which QuantLib's engine refuses."""
    if sign > 0:
        spot, strike, rate, div_yield = strike, spot, div_yield, rate

    def put(count):
        tick = years / count
        v, growth, disc = vol * tick**0.5, (rate - div_yield) * tick, np.exp(-rate * tick)

        def level(step):
            return (
                np.log(spot / strike)
                + step * (growth - np.log(np.cosh(v)))
                + v * np.arange(-step, step + 1, 2)
            )

        log_forward = level(count - 1) + growth
        d2 = log_forward / v - v / 2
        held = disc * (ndtr(-d2) - np.exp(np.minimum(log_forward, 700)) * ndtr(-d2 - v))
        for step in range(count - 1, 0, -1):
            worth = np.maximum(held, -np.expm1(np.minimum(level(step), 0)))
            held = disc * (worth[1:] + worth[:-1]) / 2
        return max(strike * held[0], strike - spot)

    return 2 * put(steps) - put(steps // 2)


def draw(seed, count, spot, years, rate, vol, div_yield):
    """Puts struck at 100, as rows of arguments. A range above 0 is drawn evenly in its log, others evenly."""
    rng = np.random.default_rng(seed)

    def within(low, high):
        return np.exp(rng.uniform(*np.log([low, high]), count)) if low > 0 else rng.uniform(low, high, count)

    ones = np.ones(count)
    columns = (
        within(*spot),
        100 * ones,
        within(*years),
        within(*rate),
        within(*vol),
        -ones,
        within(*div_yield),
    )
    return np.column_stack(columns)


def with_calls(puts):
    """The same rows, every other one turned into the call, struck at 100, that is exercised alike."""
    rows = puts.copy()
    spot, strike, years, rate, vol, sign, div_yield = puts[::2].T
    rows[::2] = np.column_stack((strike**2 / spot, strike, years, div_yield, vol, -sign, rate))
    return rows


def two_boundary_puts(seed, count, spot, years, lowest_rate, vol, widest_gap):
    rows = draw(seed, count, spot, years, (lowest_rate, 0), vol, (-widest_gap, 0))
    rows[:, 6] += rows[:, 3]
    return rows


def in_range(seed, count, most_years, vols, most_rate, yields):
    """Calls and puts struck at 100, with the spot within 3 sd. A term is often at an end of its range."""
    rng = np.random.default_rng(seed)

    def within(low, high):
        return low + (high - low) * np.clip(rng.uniform(-0.125, 1.125, count), 0, 1)

    years, vol = within(1 / 365, most_years), within(*vols)
    spot = 100 * np.exp(rng.uniform(-3, 3, count) * vol * np.sqrt(years))
    sign = rng.choice([-1.0, 1.0], count)
    return np.column_stack(
        (spot, np.full(count, 100.0), years, within(0, most_rate), vol, sign, within(*yields))
    )


SHORT_RANGES = {
    "american_quick": (2, (0.1, 0.8), 0.08, (-0.01, 0.07)),
    "american_fine": (3, (0.05, 1.5), 0.1, (-0.02, 0.1)),
}


def on_a_strike_of_100(found, true):
    """Errors, as percentages where the price is over 100."""
    return 100 * np.abs(found - true) / np.maximum(true, 100)
