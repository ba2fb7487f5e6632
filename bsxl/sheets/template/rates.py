"""Rates: a swaption in normal vol, an option on a future, forward vol, and the strike at a delta."""

import datetime as dt
from collections.abc import Iterable
from dataclasses import replace

from bsxl.catalogue import args, desk
from bsxl.catalogue.entry import Arg
from bsxl.catalogue.greeks import GREEKS
from bsxl.excel.digits import fit_digits
from bsxl.excel.model import Book, Live
from bsxl.excel.page import Page, validation
from bsxl.excel.styles import AS_TYPED, MONEY, PERCENT, PRICE, WHOLE, signed
from bsxl.excel.table import Column
from bsxl.sheets.common import Fault, all_ok, checked, fault, no_text, option_inputs
from bsxl.sheets.dates import expiry_input, now_input
from bsxl.sheets.template.comparison import rounded, rounded_relative

TODAY = dt.date(2026, 1, 15)
SIDES = ("Payer", "Receiver")
RULES = {"Bachelier: exact": "BACHELIER", "Hardy's rule": "HARDY", "Our head rule": "MENTAL"}
_SWAPTION = "[swap_rate],[swap_strike],[swap_years],[basis_points]/10000,[annuity]"
_FUTURE = "[future],[strike],[years],[rate]"
_GREEK_UNITS = {
    "delta": "per 1 of the future",
    "gamma": "delta, per 1 of the future",
    "vega": "per vol point",
    "theta": "per calendar day",
    "rho": "per rate point, future held",
}
# Key, label, example, unit, number format, and the limits.
_SWAPTION_INPUTS = (
    ("swap_rate", "Forward swap rate", 0.04, "a year", "0.000%", args.RATE),
    ("swap_strike", "Strike", 0.0425, "a year", "0.000%", args.RATE),
    ("basis_points", "Normal vol", 100.0, "basis points a year", AS_TYPED, args.NORMAL_VOL),
    ("annuity", "Annuity", 4.5, "years, discounted", PRICE, args.DISCOUNT),
    ("notional", "Notional", 1e8, "currency", WHOLE, args.SPOT),
)
_CURRENCY_INPUTS = (
    ("fx_delta", "Delta", 0.25, "negative for a put", AS_TYPED, desk.DELTA),
    ("fx_spot", "Spot", 150.0, "domestic, for 1 foreign", AS_TYPED, args.SPOT),
    ("fx_rate", "Domestic rate", 0.005, "a year, continuous", PERCENT, args.RATE),
    ("fx_foreign", "Foreign rate", 0.04, "a year, continuous", PERCENT, args.RATE),
    ("fx_vol", "Volatility", 0.1, "a year", PERCENT, args.VOL),
)


def _inputs(page: Page, inputs: Iterable[tuple[str, str, float, str, str, Arg]]) -> None:
    for key, label, example, unit, number_format, arg in inputs:
        page.input(key, label, example, unit, number_format, validation(replace(arg, name=label)))


def _section(page: Page, title: str) -> int:
    """A heading, and a row kept for its check. Returns the row below them."""
    page.section(title)
    page.row += 1
    return page.row


def _check(page: Page, top: int, key: str, formula: str) -> None:
    with page.beside(top - 1, 0):
        page.status(formula, key)


def _swaption(page: Page, clock: list[Fault]) -> None:
    needs = [fault(key, replace(arg, name=label)) for key, label, *_, arg in _SWAPTION_INPUTS]
    needs.append(
        ("AND([basis_points]>0,[basis_points]<1)", "Normal vol is in basis points here: for 1%, enter 100.")
    )
    needs.append(('AND([side]<>"Payer",[side]<>"Receiver")', "Pick Payer or Receiver."))
    top = _section(page, "Swaption, with its Greeks in currency")
    expiry = expiry_input(page, dt.date(2027, 1, 15), prefix="swap_")
    _check(page, top, "check", all_ok(*clock, *expiry, *needs))
    _inputs(page, _SWAPTION_INPUTS)
    page.input("side", "Side", SIDES[0], "Payer or Receiver", "", validation(args.KIND, SIDES))
    with page.beside(top, 4):
        option = f'{_SWAPTION},IF([side]="Payer","C","P")'
        page.entry(
            "delta",
            "Delta",
            checked(f"[notional]*BACHELIER_DELTA({option})/10000"),
            "per basis point of rate",
            WHOLE,
        )
        page.entry(
            "gamma",
            "Gamma",
            checked(f"[notional]*BACHELIER_GAMMA({option})/10000^2"),
            "delta, per basis point",
            MONEY,
        )
        page.entry(
            "vega",
            "Vega",
            checked(f"[notional]*BACHELIER_VEGA({option})/100"),
            "per basis point of vol",
            WHOLE,
        )
        theta = checked(f"[notional]*BACHELIER_THETA({option})")
        page.entry("theta", "Theta", theta, "a day, annuity held", WHOLE)
        black = checked(
            "NORMAL_TO_BLACK([swap_rate],[swap_strike],[swap_years],[basis_points]/10000)", "none exists"
        )
        page.entry("black_vol", "The same as a Black vol", black, "a year, unshifted", PERCENT)
    page.row += 1
    floor = '[notional]*[annuity]*MAX(IF([side]="Payer",1,-1)*([swap_rate]-[swap_strike]),0)-1E-9*[notional]'
    page.table(
        [
            Column("", "Method", role="label"),
            Column("value", "Value, in currency", WHOLE, "key_result"),
            Column("", "Basis points of notional", MONEY),
            Column("", "Error, in currency", signed(WHOLE)),
            Column("", "Error, % of value", signed(PERCENT)),
            Column("", "", role="warning", span=4),
        ],
        (
            [
                name,
                checked(f'[notional]*IF([side]="Payer",{rule}_CALL({_SWAPTION}),{rule}_PUT({_SWAPTION}))'),
                checked("10000*[@value]/[notional]"),
                checked(rounded("[@value]-INDEX([value],1)", 0)),
                rounded_relative("[@value]", "INDEX([value],1)", 4),
                Live(f'IF(IFERROR([@value]<{floor},FALSE),"Below intrinsic value.","")'),
            ]
            for name, rule in RULES.items()
        ),
    )


def _future(page: Page, clock: list[Fault]) -> None:
    top = _section(page, "Option on a future: Black-76")
    expiry = expiry_input(page, dt.date(2026, 7, 17))
    needs = (
        fault("future", replace(args.FORWARD, name="The future")),
        fault("strike", args.ANY_STRIKE),
        fault("shift", desk.SHIFT),
        (
            "OR([future]+[shift]<=0,[strike]+[shift]<0)",
            "Future and strike must be positive once shifted. Raise the shift.",
        ),
    )
    last = no_text("BS_CHECK(1,1,0,[rate],[vol],[kind])")
    _check(page, top, "future_check", all_ok(*clock, *expiry, *needs, last=last))
    page.input("future", "Future", 100.0, "currency, or a rate", AS_TYPED, validation(args.FORWARD))
    page.input("strike", "Strike", 100.0, "the same", AS_TYPED, validation(args.ANY_STRIKE))
    option_inputs(page, {"rate": 0.02, "vol": 0.2, "kind": "Call"})
    page.input("shift", "Shift", 0.0, "added to both, if negative", AS_TYPED, validation(desk.SHIFT))
    with page.beside(top, 4):
        price = checked(f"BLACK76_PRICE({_FUTURE},[vol],[kind],[shift])", check="future_check")
        page.entry("model", "Price at that vol", price, "currency", PRICE, "key_result")
        for greek, unit in _GREEK_UNITS.items():
            row = f"BLACK76_GREEKS({_FUTURE},[vol],[kind],[shift])"
            value = checked(f"INDEX({row},1,{GREEKS.columns.index(greek) + 1})", check="future_check")
            page.entry(f"future_{greek}", greek.title(), value, unit, PRICE)
        page.row += 1
        option_inputs(page, {"price": 6.0}, label="Or a quoted price")
        vol = checked(f"BLACK76_IV([price],{_FUTURE},[kind],[shift])", "no vol fits", "future_check")
        page.entry("implied", "Its implied vol", vol, "a year, shifted", PERCENT, "key_result")
    why = "IV_CHECK([price],[future]+[shift],[strike]+[shift],[years],[rate],[kind],[rate])"
    page.line(Live(f'IF([implied]="no vol fits",{why},"")'), "warning", lines=2)


def _forward_vol(page: Page, clock: list[Fault]) -> None:
    top = _section(page, "Forward vol between two expiries")
    expiries = {"near": ("Nearer", 0.2, dt.date(2026, 4, 17)), "far": ("Later", 0.22, dt.date(2026, 7, 17))}
    exact = "FORWARD_VOL([near_vol],[near_years],[far_vol],[far_years])"
    needs = [
        fault(f"{key}_vol", args.VOL, f"The {label.lower()} vol") for key, (label, *_) in expiries.items()
    ]
    needs += [
        ("[far_years]<=[near_years]", "The later expiry must come after the nearer one."),
        (f"ISERROR({exact})", "Total variance falls from one expiry to the next: a calendar arbitrage."),
    ]
    dates = list(clock)
    for key, (label, example, expiry) in expiries.items():
        dates += expiry_input(page, expiry, prefix=f"{key}_", label=f"{label} expiry")
        page.input(f"{key}_vol", f"{label} vol", example, "a year", PERCENT, validation(args.VOL))
    _check(page, top, "forward_check", all_ok(*dates, *needs))
    with page.beside(top, 4):
        vol = checked(exact, check="forward_check")
        page.entry("forward_vol", "Forward vol", vol, "a year, calendar time", PERCENT, "key_result")
        rule = checked(
            "([far_vol]*[far_years]-[near_vol]*[near_years])/([far_years]-[near_years])",
            check="forward_check",
        )
        page.entry("forward_rule", "Rule: vols add over time", rule, "in the place of variances", PERCENT)
        error = rounded_relative("[forward_rule]", "[forward_vol]", 4)
        page.entry("", "The rule's error", error, "of the forward vol", signed(PERCENT))


def _delta_strikes(page: Page, clock: list[Fault]) -> None:
    top = _section(page, "Currency option: the strike at a delta")
    needs = [fault(key, arg, label) for key, label, *_, arg in _CURRENCY_INPUTS]
    needs.append(
        ("OR([fx_delta]=0,ABS([fx_delta])>=1)", "For a 25-delta call enter 0.25, and for a put -0.25.")
    )
    expiry = expiry_input(page, dt.date(2026, 7, 17), prefix="fx_")
    _check(page, top, "fx_check", all_ok(*clock, *expiry, *needs))
    _inputs(page, _CURRENCY_INPUTS)
    option = "[fx_delta],[fx_spot],[fx_years],[fx_rate],[fx_vol],[fx_foreign]"
    with page.beside(top, 4):
        page.table(
            [
                Column("", "Delta", role="label"),
                Column("plain_strike", "Unadjusted", PRICE, "key_result", span=2),
                Column("adjusted_strike", "Premium-adjusted", PRICE, "key_result", span=2),
            ],
            (
                [
                    against.title(),
                    *(
                        checked(
                            f'STRIKE_FROM_DELTA({option},"{against}{adjusted}")', "no such strike", "fx_check"
                        )
                        for adjusted in ("", "-premium")
                    ),
                ]
                for against in ("spot", "forward")
            ),
        )
        page.line("Use the adjusted strike where the premium is paid in the foreign currency.", "note")


def build(book: Book) -> None:
    lead = (
        "A swaption, an option on a future, forward vol, and the strike at a delta. Change the yellow cells."
    )
    page = Page(book, "Rates", "Rates and futures", lead, "desk", [25, 17, 15, 15, *[13] * 5])
    clock = now_input(page, TODAY)
    for section in (_swaption, _future, _forward_vol, _delta_strikes):
        section(page, clock)
    fit_digits(page, "future")
