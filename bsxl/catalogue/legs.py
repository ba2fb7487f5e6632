"""One leg of a book: its value, and the risk of a position in it."""

import functools
from dataclasses import replace

from bsxl.catalogue import args
from bsxl.catalogue.args import CURRENCY, DECIMAL
from bsxl.catalogue.book import BETA, DAYS
from bsxl.catalogue.dividends import BORROW, CALL_OR_PUT, DATED, DIVIDENDS, EUROPEAN, MISDATED, STYLE, TODAY
from bsxl.catalogue.entry import Arg, Example, Family, Function, Reason, always, choice
from bsxl.catalogue.results import Row
from bsxl.formulas import leg, risk
from bsxl.formulas.american.rows import cell
from bsxl.formulas.blocks import Mask, Real
from bsxl.formulas.leg import NOT_GIVEN, Status

LEG_ARGS = (
    replace(args.PRICE, help="Its market price, or -1 if it has none.", low=NOT_GIVEN),
    args.SPOT,
    replace(args.STRIKE, help="Strike price. For stock or a future, 0."),
    replace(args.YEARS, help="Time to expiry: 0.5 is six months. For stock, 0."),
    args.RATE,
    replace(args.VOL, help="The vol to use if the price gives none, or -1 for no vol.", low=NOT_GIVEN),
    Arg(
        "kind",
        "Call, Put, Stock or Future",
        "What the leg is. C or 1 is also a call, and P or -1 a put.",
        "C",
        choices={**args.KIND.choices, "STOCK": leg.STOCK, "FUTURE": leg.FUTURE},
    ),
    DIVIDENDS,
    STYLE,
    BORROW,
    TODAY,
    choice(
        "underlying",
        "What spot is the price of. A future takes no borrow. Left out: Stock, or an index.",
        ("Stock", "Future"),
        "Stock",
    ),
    replace(DAYS, help="The days that theta is for. Left out: 1.", example=1, default=1.0),
)


def _no_figures(status: Status, says: str, **example: Example) -> Reason:
    @functools.wraps(leg.leg_value)
    def has_status(*given: Real) -> Mask:
        return cell(leg.leg_value(*given), len(leg.FIGURES)) == status

    return Reason(has_status, says, {"vol": NOT_GIVEN} | example)


LEG_VALUE = Function(
    "LEG_VALUE",
    leg.leg_value,
    LEG_ARGS,
    "Mark, vol, delta, gamma, vega, theta, rho and a status for one unit of an option, stock or a future, as "
    "the Legs sheet values it. Near expiry, theta is held to the time value. A status of 0 is OK.",
    "eight columns, of which the status is there even if the rest are not",
    "bsxl",
    EUROPEAN | {"strike": 100},
    (
        MISDATED,
        _no_figures(Status.EXPIRED, "The option has expired, and price {price} is not its payoff.", years=0),
        _no_figures(Status.NO_PRICE, "An option needs a price or a vol.", price=NOT_GIVEN),
        _no_figures(
            Status.TOO_LOW,
            "Price {price} is below the option's value with no vol. Check price, spot, strike and kind.",
            strike=50,
        ),
        _no_figures(
            Status.TOO_HIGH, "Price {price} is too high for any vol. Check price, spot and strike.", price=150
        ),
        Reason(
            always,
            "The leg is past the limits of the model. Check years, vol and dividends.",
            {"price": NOT_GIVEN, "years": 50},
        ),
    ),
    Row((*leg.FIGURES, "status")),
)

UNITS = Arg("units", "units", "Quantity times multiplier, negative if short.", -500)
DELTA = Arg("delta", "per 1 of spot", "The delta of one unit.", 0.45)
GAMMA = Arg("gamma", "per 1 of spot", "The gamma of one unit.", 0.02)
VEGA = Arg("vega", "per vol point", "The vega of one unit.", 0.28)
THETA = Arg("theta", "per calendar day", "The theta of one unit.", -0.03)
RHO = Arg("rho", "per rate point", "The rho of one unit.", 0.2)

POSITION_GREEKS = Function(
    "POSITION_GREEKS",
    risk.position_greeks,
    (UNITS, args.SPOT, DELTA, GAMMA, VEGA, THETA, RHO),
    "A position's Greeks, from those of one unit: delta in shares and in money, gamma in shares for a rise "
    "of 1 and in money for a rise of 1%, then vega, theta and rho.",
    "seven columns",
    "bsxl",
    result=Row(("share_delta", "cash_delta", "share_gamma", "cash_gamma", "vega", "theta", "rho")),
)
BETA_DELTA = Function(
    "BETA_DELTA",
    risk.beta_delta,
    (
        Arg("cash_delta", CURRENCY, "Delta in money: shares times spot.", -22500),
        replace(BETA, example=1.2),
        replace(
            args.level("hedge_price", "The price of the benchmark or other hedge. Left out: 1.", 600),
            default=1.0,
        ),
        replace(BETA, name="hedge_beta", help="The hedge's own beta. Left out: 1.", default=1.0),
    ),
    "Beta-weighted delta: in money or, given a hedge's price, in its shares. Sell that many to be neutral.",
    "money, or shares of the hedge",
    "bsxl",
    reasons=(Reason(always, "A hedge with a beta of 0 hedges nothing.", {"hedge_beta": 0}),),
)
PNL_EXPLAIN = Function(
    "PNL_EXPLAIN",
    risk.pnl_explain,
    (
        Arg("price_change", CURRENCY, "The change in one unit's price, plus any dividend that it paid.", 0.6),
        Arg("spot_change", CURRENCY, "The change in spot, plus any dividend that has gone ex.", 2),
        Arg("vol_change", DECIMAL, "The change in vol: 0.01 is one point.", -0.01, low=-10, high=10),
        DELTA,
        GAMMA,
        VEGA,
        Arg("decay", CURRENCY, "The theta of one unit over the whole period.", -0.03),
        replace(UNITS, help="Quantity times multiplier, negative if short. Left out: 1.", default=1.0),
    ),
    "P&L over a period, and its split by the Greeks at the start: delta, gamma, vega, theta and the rest.",
    "six columns, in money",
    "bsxl",
    result=Row(("pnl", "delta", "gamma", "vega", "theta", "rest")),
)
EARLY_EXERCISE = Function(
    "EARLY_EXERCISE",
    risk.early_exercise,
    (
        args.PRICE,
        args.SPOT,
        args.STRIKE,
        args.YEARS,
        args.RATE,
        args.VOL,
        CALL_OR_PUT,
        DIVIDENDS,
        BORROW,
        TODAY,
    ),
    "For an American option: what exercise gains; 1 if that is on the eve of the next ex-date, or 0 if "
    "today; and 1 if exercise, and so assignment, is to be expected.",
    "three columns, the first a gain a share",
    "bsxl",
    DATED | {"price": 20, "strike": 80, "years": 0.25},
    (MISDATED,),
    Row(("gain", "on_the_eve", "expected")),
)

FAMILY = Family("A leg and its risk", (LEG_VALUE, POSITION_GREEKS, BETA_DELTA, PNL_EXPLAIN, EARLY_EXERCISE))
