"""The exact Greeks."""

from dataclasses import replace

from bsxl.catalogue.args import BS_ARGS
from bsxl.catalogue.entry import Family, Formula, Function, Reason, always
from bsxl.catalogue.prices import BS_EXACT
from bsxl.catalogue.results import Row
from bsxl.formulas import greeks, short_deltas

GREEKS = Row(("price", "delta", "gamma", "vega", "theta", "rho"))
WORTHLESS = Reason(always, "The option is worth 0, so it has no percent change in price.", {"years": 0})


def greek(name: str, formula: Formula, title: str, unit: str, *reasons: Reason) -> Function:
    return Function(name, formula, BS_ARGS, f"{title}: {unit}.", unit, BS_EXACT.source, reasons=reasons)


BS_DELTA = greek("BS_DELTA", greeks.delta, "Delta", "change in price, per 1 of spot")
FAMILY = Family(
    "Greeks",
    (
        BS_DELTA,
        replace(
            BS_DELTA,
            name="BS_DELTA_QUICK",
            formula=short_deltas.quick_delta,
            help="Our short delta, with a tanh in the place of N. Within 0.00002 of BS_DELTA.",
            source="bsxl, after Page (1977)",
            approximates=BS_DELTA,
        ),
        replace(
            BS_DELTA,
            name="BS_DELTA_MENTAL",
            formula=short_deltas.mental_delta,
            help="Our head rule for delta, with no log and no N. Within 0.04, at total vols to 0.5.",
            source="bsxl",
            reasons=(
                Reason(
                    always,
                    f"The rule needs vol × √years of at most {short_deltas.MENTAL_MOST_VOL}, and a forward "
                    "near the spot. Use BS_DELTA.",
                    {"vol": 2},
                ),
            ),
            approximates=BS_DELTA,
        ),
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
