"""Fits the short American prices to QuantLib, and rewrites their constants: `python -m tools.fit_american`.

Each polynomial grows greedily, by the term that most reduces the error, until the form has its budget of
steps, and then trades weak terms for better ones. Between terms, Levenberg-Marquardt refits every constant to
a high power of the errors, and the worst points of a larger pool join those in the fit. It takes minutes.
"""

import argparse
import pprint
from collections.abc import Callable
from typing import NamedTuple, TypeAlias

import numpy as np
import QuantLib as ql
from numpy.typing import NDArray

import bsxl
from bsxl.formulas.american import short
from bsxl.formulas.american.short import Form, Range, short_put
from bsxl.formulas.blocks import steady
from tools import ROOT

Floats: TypeAlias = NDArray[np.float64]
POLYNOMIALS = {"boundary": "vabmtw", "slope": "vabmtwrf", "bend": "vabmtwrfy"}  # and the variables of each
TERMS = {"QUICK": 40, "FINE": 125}  # the most that the budgets of 250 and 550 steps allow
POOL, WORKING_SET, WORST_ADDED = 60_000, 5_000, 25
GROWING_POWER, LAST_POWERS = 5, (6, 8, 8, 12, 12, 16, 16, 24, 24)
BOUNDARY_WEIGHT = 0.03  # an error of 1 total vol in the boundary counts as this much on a strike of 100
START = (  # a boundary that is roughly right, and a premium that falls away from it
    (2.6, 4.1, 2.6, 11.0, 5.0, -0.5, 0.2, 1.3, 7.8, 0.4),
    {"": 0.15, "t": -1.6, "tv": -3.0},
    {"": 1.2, "t": -1.4, "m": 1.1, "r": 0.5, "v": -0.3},
    {"": -0.75, "f": 0.0},
)
HEADER = '''"""The constants of `short.py`: the shape's, then those of its three polynomials.

`python -m tools.fit_american` writes this file.
"""
'''


class Puts(NamedTuple):
    """Puts with a strike of 1."""

    spot: Floats
    v: Floats
    a: Floats
    b: Floats
    price: Floats
    z: Floats  # total vols above the boundary
    scale: Floats  # from an error here to one on a strike of 100, for the put or its call, whichever is more

    def take(self, rows: NDArray[np.intp]) -> "Puts":
        return Puts(*(column[rows] for column in self))


def quantlib_puts(spot: Floats, v: Floats, a: Floats, b: Floats) -> Floats:
    today, days = ql.Settings.instance().evaluationDate, ql.Actual365Fixed()
    quotes = [ql.SimpleQuote(1.0) for _ in range(4)]
    level, vol, rate, div_yield = map(ql.QuoteHandle, quotes)
    curves = (ql.YieldTermStructureHandle(ql.FlatForward(today, flat, days)) for flat in (div_yield, rate))
    vols = ql.BlackVolTermStructureHandle(ql.BlackConstantVol(today, ql.NullCalendar(), vol, days))
    put = ql.VanillaOption(ql.PlainVanillaPayoff(ql.Option.Put, 1.0), ql.AmericanExercise(today, today + 365))
    process = ql.BlackScholesMertonProcess(level, *curves, vols)
    put.setPricingEngine(ql.QdFpAmericanEngine(process, ql.QdFpAmericanEngine.accurateScheme()))
    prices = []
    for row in zip(spot, v, a, b, strict=True):
        for quote, value in zip(quotes, row, strict=True):
            quote.setValue(float(value))
        prices.append(put.NPV())
    return np.array(prices)


def draw(fitted: Range, count: int, seed: int) -> Puts:
    """The faces and corners of the range, and rates near 0, get far more than their share."""
    dice = np.random.default_rng(seed)

    def share() -> Floats:
        return np.clip(dice.uniform(-0.15, 1.15, count), 0, 1)

    def sometimes(chance: float, these: Floats, others: Floats) -> Floats:
        return np.where(dice.random(count) < chance, these, others)

    years = fitted.years * np.maximum(sometimes(0.25, share() ** 3, share()), 1e-3)
    vol = fitted.least_vol + (fitted.most_vol - fitted.least_vol) * sometimes(0.35, share() ** 3, share())
    rate = fitted.most_rate * np.maximum(sometimes(0.2, dice.random(count) ** 4, share()), 1e-5)
    div_yield = fitted.least_yield + (fitted.most_rate - fitted.least_yield) * share()
    v, a, b = vol * np.sqrt(years), rate * years, div_yield * years
    boundary = bsxl.american_boundary(1, 1, 1, a, v, "P", b)
    anywhere = (dice.uniform(-3.5, 3.5, count) * v - np.log(boundary)) / v
    z = np.abs(sometimes(0.3, anywhere, dice.exponential(1.0, count) - 0.05))
    spot = boundary * np.exp(z * v)
    price = quantlib_puts(spot, v, a, b)
    return Puts(spot, v, a, b, price, z, 100 * np.maximum(1, (b >= 0) / np.maximum(spot, price)))


def errors(form: Form, puts: Puts) -> Floats:
    """Of the prices, and then of the boundaries."""
    held = short_put(form, *puts[:4])
    of_boundary = (
        BOUNDARY_WEIGHT * np.tanh(held.z - puts.z) * np.minimum(50 * (puts.a - np.minimum(puts.b, 0)), 1)
    )
    of_price = (np.maximum(held.price, 1 - puts.spot) - puts.price) * puts.scale
    both: Floats = np.nan_to_num(np.concatenate([of_price, of_boundary]), nan=100)
    return both


def moved(form: Form, change: Floats) -> Form:
    steps = iter(change.tolist())
    shape = [constant + next(steps) for constant in form.shape]
    terms = [{term: c + next(steps) for term, c in getattr(form, name).items()} for name in POLYNOMIALS]
    return Form(form.european, form.range, shape, *terms)


def slopes(form: Form, puts: Puts, terms: dict[str, list[str]], of_shape: bool = True) -> Floats:
    """The errors' derivatives by the shape's constants, and by the coefficients of these terms."""
    bump, base, columns = 1e-6, errors(form, puts), []
    for place in range(len(form.shape)) if of_shape else ():
        shape = [constant + bump * (i == place) for i, constant in enumerate(form.shape)]
        columns.append((errors(form._replace(shape=shape), puts) - base) / bump)
    variables = {name: np.tile(values, 2) for name, values in short_put(form, *puts[:4]).variables.items()}
    for name, wanted in terms.items():
        polynomial = getattr(form, name)
        bumped = form._replace(**{name: polynomial | {"": polynomial[""] + bump}})
        known = {"": (errors(bumped, puts) - base) / bump}
        for term in (*polynomial, *wanted):
            if term not in known:
                known[term] = known[term[:-1]] * variables[term[-1]]
        columns += [known[term] for term in wanted]
    return np.nan_to_num(np.array(columns))


def own_terms(form: Form) -> dict[str, list[str]]:
    return {name: list(getattr(form, name)) for name in POLYNOMIALS}


def weights_of(misses: Floats, power: float) -> Floats:
    """With these, a step of least squares is one of Newton's method on the sum of that power."""
    return np.asarray((np.abs(misses) / np.abs(misses).max() + 1e-3) ** (power / 2 - 1))


def refit(form: Form, puts: Puts, power: float, rounds: int) -> Form:
    damping = 1e-8
    for _ in range(rounds):
        misses = errors(form, puts)
        weights, size = weights_of(misses, power), np.linalg.norm(misses, power)
        jacobian = slopes(form, puts, own_terms(form)) * weights
        normal, gradient = jacobian @ jacobian.T, jacobian @ (misses * weights) / (power - 1)
        while damping < 1e3:
            step = np.linalg.solve(normal + damping * np.diag(np.diag(normal) + 1e-12), gradient)
            trials = [moved(form, -stride * step) for stride in (1, power / 2)]
            sizes = [np.linalg.norm(errors(trial, puts), power) for trial in trials]
            if min(sizes) < size:
                form, damping = trials[int(np.argmin(sizes))], damping / 10
                break
            damping *= 10
    return form


def pruned(form: Form, puts: Puts, weights: Floats) -> Form:
    """Without the term that the others could best make up for."""
    jacobian = slopes(form, puts, own_terms(form)) * weights
    normal = jacobian @ jacobian.T
    inverse = np.linalg.inv(normal + 1e-6 * np.diag(np.diag(normal) + 1e-12))
    listed = [(name, term) for name, terms in own_terms(form).items() for term in terms]
    losses = {
        place: getattr(form, name)[term] ** 2 / inverse[place, place]
        for place, (name, term) in enumerate(listed, len(form.shape))
        if term and not any(other[:-1] == term for other in getattr(form, name))
    }

    def without(place: int) -> Form:
        name, term = listed[place - len(form.shape)]
        rest = moved(form, -getattr(form, name)[term] * inverse[place] / inverse[place, place])
        del getattr(rest, name)[term]
        return refit(rest, puts, GROWING_POWER, 2)

    trials = map(without, sorted(losses, key=losses.__getitem__)[:3])
    return min(trials, key=lambda trial: float(np.linalg.norm(errors(trial, puts), GROWING_POWER)))


def grown(form: Form, puts: Puts, weights: Floats) -> Form:
    """With the term that best explains what refitting the others would leave."""
    new = {
        name: list({
            "".join(sorted(term + variable)): term + variable
            for term in getattr(form, name)
            for variable in variables
            if sorted(term + variable) not in map(sorted, getattr(form, name))
        }.values())
        for name, variables in POLYNOMIALS.items()
    }  # fmt: skip
    basis = np.linalg.qr((slopes(form, puts, own_terms(form)) * weights).T)[0]
    misses, columns = errors(form, puts) * weights, slopes(form, puts, new, of_shape=False) * weights
    sizes = np.einsum("ij,ij->i", columns, columns)
    unexplained = sizes * (1 + 1e-7) - np.sum((columns @ basis) ** 2, axis=1)
    gains = (columns @ (misses - basis @ (basis.T @ misses))) ** 2 / (unexplained + 1e-30)
    name, term = [(name, term) for name, terms in new.items() for term in terms][int(np.argmax(gains))]
    return form._replace(**{name: getattr(form, name) | {term: 0.0}})


def fit(form: Form, pool: Puts, most_terms: int, swaps: int) -> Form:
    rows = np.arange(WORKING_SET)

    def improved(form: Form, power: float, rounds: int) -> tuple[float, Form]:
        nonlocal rows
        form = refit(form, pool.take(rows), power, rounds)
        misses = np.abs(errors(form, pool)[: len(pool.v)])
        rows = np.union1d(rows, np.argsort(-misses)[:WORST_ADDED])
        return float(misses.max()), form

    def changed(change: Callable[[Form, Puts, Floats], Form], form: Form) -> tuple[float, Form]:
        puts = pool.take(rows)
        return improved(change(form, puts, weights_of(errors(form, puts), GROWING_POWER)), GROWING_POWER, 4)

    _, form = improved(form, 2, 20)
    while (count := sum(map(len, own_terms(form).values()))) < most_terms:
        worst, form = changed(grown, form)
        print(f"{count + 1} terms: {worst:.4f}", flush=True)
    for swap in range(swaps):
        trial, count = form, 1 + swap % 4
        for change in [grown] * count + [pruned] * count:
            worst, trial = changed(change, trial)
        form = min(
            form, trial, key=lambda one: float(np.linalg.norm(errors(one, pool.take(rows)), GROWING_POWER))
        )
        print(
            f"A swap of terms gave {worst:.4f}, and was {'kept' if form is trial else 'undone'}", flush=True
        )
    tries = []
    for power in LAST_POWERS:
        tries.append(improved(form, power, 8))
        worst, form = tries[-1]
        print(f"At a power of {power}: {worst:.4f}", flush=True)
    return min(tries, key=lambda one: one[0])[1]


def constants_of(form: Form) -> tuple[object, ...]:
    polynomials = (
        {term: steady(c, 9) for term, c in sorted(getattr(form, name).items())} for name in POLYNOMIALS
    )
    return tuple(steady(constant, 9) for constant in form.shape), *polynomials


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("forms", nargs="*", default=list(TERMS), help="QUICK, FINE or both")
    parser.add_argument("--afresh", action="store_true", help="start from no fit, not from today's")
    parser.add_argument("--swaps", type=int, default=10, help="rounds of trading weak terms for better")
    options = parser.parse_args()
    forms: dict[str, Form] = {name: getattr(short, name) for name in TERMS}
    for name in options.forms:
        form = forms[name]
        start = Form(form.european, form.range, *START) if options.afresh else form
        with np.errstate(all="ignore"):
            forms[name] = fit(start, draw(form.range, POOL, seed=1), TERMS[name], options.swaps)
    text = "".join(
        f"\n{name} = {pprint.pformat(constants_of(form), width=200)}\n" for name, form in forms.items()
    )
    (ROOT / "bsxl/formulas/american/short_constants.py").write_text(HEADER + text, encoding="utf-8")


if __name__ == "__main__":
    main()
