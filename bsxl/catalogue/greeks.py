"""The exact Greeks."""

from dataclasses import replace

from bsxl.catalogue.args import BS_ARGS
from bsxl.catalogue.entry import Family, Formula, Function, Reason, always
from bsxl.catalogue.prices import BS_EXACT
from bsxl.catalogue.results import Row
from bsxl.formulas import greeks

GREEKS = Row(("price", "delta", "gamma", "vega", "theta", "rho"))
WORTHLESS = Reason(always, "The option is worth 0, so it has no percent change in price.", {"years": 0})


def greek(name: str, formula: Formula, title: str, unit: str, *reasons: Reason) -> Function:
    return Function(name, formula, BS_ARGS, f"{title}: {unit}.", unit, BS_EXACT.source, reasons=reasons)


FAMILY = Family(
    "Greeks",
    (
        greek("BS_DELTA", greeks.delta, "Delta", "change in price, per 1 of spot"),
        greek("BS_GAMMA", greeks.gamma, "Gamma", "change in delta, per 1 of spot"),
        greek("BS_VEGA", greeks.vega, "Vega", "change in price, per vol point"),
        greek("BS_THETA", greeks.theta, "Theta", "change in price, per calendar day"),
        greek("BS_RHO", greeks.rho, "Rho", "change in price, per rate point"),
        greek("BS_OMEGA", greeks.omega, "Omega", "percent change in price, per 1% of spot", WORTHLESS),
        greek("BS_VANNA", greeks.vanna, "Vanna", "change in delta, per vol point"),
        greek("BS_VOLGA", greeks.volga, "Volga", "change in vega, per vol point"),
        greek("BS_CHARM", greeks.charm, "Charm", "change in delta, per calendar day"),
        replace(
            BS_EXACT,
            name="BS_GREEKS",
            help="Price, delta, gamma, vega (per vol point), theta (per calendar day) and rho (per rate "
            "point), one row an option.",
            returns="six columns",
            formula=greeks.price_and_greeks,
            result=GREEKS,
        ),
    ),
)
