"""The arguments that several families share, with their units and limits."""

from dataclasses import replace

from bsxl.catalogue.entry import Arg

CURRENCY = "currency"
DECIMAL = "decimal per year"
PREMIUM = "premium, in the currency of the strike"
A_VOL = "vol, as a decimal per year"
MOST_YEARS = 200  # so that a date, typed for a length of time, is refused
LAST_DAY = 2958465  # 31 December 9999, the last date that Excel has


def positive(name: str, unit: str, help: str, example: float, remedy: str = "") -> Arg:
    return Arg(name, unit, help, example, low=0, exclusive=True, remedy=remedy)


def level(name: str, help: str, example: float) -> Arg:
    return positive(name, CURRENCY, help, example)


def time(name: str, help: str, example: float, default: float | None = None) -> Arg:
    remedy = "Give a length of time, not a date: 30 days is 30/365."
    return Arg(name, "years", help, example, low=0, high=MOST_YEARS, remedy=remedy, default=default)


def day(name: str, help: str, example: float) -> Arg:
    remedy = "Give a date, such as 2024-07-02."
    return Arg(name, "date", help, example, low=1, high=LAST_DAY, date=True, remedy=remedy)


def volatility(name: str, help: str, example: float) -> Arg:
    return Arg(name, DECIMAL, help, example, low=0, high=10, remedy="For 20%, enter 20% or 0.2.")


def interest(name: str, help: str, example: float, default: float | None = None) -> Arg:
    return Arg(
        name, DECIMAL, help, example, low=-1, high=1, remedy="For 5%, enter 5% or 0.05.", default=default
    )


SPOT = level("spot", "Price of the underlying today.", 100)
STRIKE = Arg("strike", CURRENCY, "Strike price.", 105, low=0)
YEARS = time("years", "Time to expiry: 0.5 is six months.", 0.5)
RATE = interest("rate", "Interest rate, continuously compounded: 0.05 is 5%.", 0.05)
VOL = volatility("vol", "Lognormal volatility: 0.2 is 20%.", 0.3)
DIV_YIELD = interest(
    "div_yield", "Dividend yield or foreign rate, continuously compounded. Left out: 0.", 0.02, default=0.0
)
KIND = Arg(
    "kind",
    "C, Call, P, Put, 1 or -1",
    "Call or put. Left out: a call.",
    "C",
    choices={"C": 1.0, "CALL": 1.0, "1": 1.0, "P": -1.0, "PUT": -1.0, "-1": -1.0},
    default="C",
)
PRICE = Arg("price", CURRENCY, "The option's premium.", 7, low=0)
FORWARD = Arg("forward", CURRENCY, "Forward price or rate, of either sign.", 100)
ANY_STRIKE = replace(STRIKE, help="Strike price or rate, of either sign.", low=FORWARD.low)
NORMAL_VOL = Arg(
    "normal_vol",
    "price units per year",
    "Normal volatility: for a rate, 0.01 is 100 basis points.",
    30,
    low=0,
)
DISCOUNT = Arg(
    "discount",
    "factor",
    "Discount factor, or a swap's annuity. Left out: 1.",
    1,
    low=0,
    exclusive=True,
    default=1.0,
)

BS_ARGS = (SPOT, STRIKE, YEARS, RATE, VOL, KIND, DIV_YIELD)
IV_ARGS = (PRICE, SPOT, STRIKE, YEARS, RATE, KIND, DIV_YIELD)
NORMAL_ARGS = (FORWARD, ANY_STRIKE, YEARS, NORMAL_VOL, DISCOUNT)
