"""Functions that hold only where the strike is the forward, and so take no strike."""

from dataclasses import replace

from bsxl.catalogue.args import A_VOL, DIV_YIELD, KIND, PREMIUM, PRICE, RATE, SPOT, VOL, YEARS
from bsxl.catalogue.citations import PIANCA
from bsxl.catalogue.entry import Arg, Family, Formula, Function, Reason, always, choice
from bsxl.catalogue.greeks import WORTHLESS
from bsxl.catalogue.implied import ABOVE, EXPIRED, IV_EXACT
from bsxl.catalogue.prices import BS_EXACT
from bsxl.formulas import at_the_money as atm
from bsxl.formulas.black import present_value

ATM_ARGS = (SPOT, YEARS, VOL, DIV_YIELD)
METHOD = choice("method", "Which formula to use. Left out: exact.", atm.METHODS, "exact")
OPTIONAL_RATE = replace(RATE, help=f"{RATE.help} Left out: 0.", default=0.0)
NO_VOL = (
    EXPIRED,
    Reason(
        always,
        ABOVE + " Check price and spot.",
        {"price": 150},
        {"ceiling": lambda spot, div_yield, years: present_value(spot, div_yield, years)},
    ),
)
BRENNER = "Brenner and Subrahmanyam (1988)"
SMITH = "Smith (2001)"


def error_bound(error: str, of: str = "") -> str:
    return f" Relative error under {error}{of} for total vols to 0.3." if error else ""


def price(name: str, formula: Formula, method: str, error: str, source: str) -> Function:
    help = f"Call or put struck at the forward: {method}.{error_bound(error, ', in price and in vol,')}"
    return Function(name, formula, ATM_ARGS, help, PREMIUM, source, approximates=BS_EXACT)


def vol(name: str, formula: Formula, method: str, error: str, source: str) -> Function:
    help = f"Implied vol of an option struck at the forward: {method}.{error_bound(error)}"
    args = (PRICE, SPOT, YEARS, DIV_YIELD)
    return Function(name, formula, args, help, A_VOL, source, reasons=NO_VOL, approximates=IV_EXACT)


def greek(name: str, formula: Formula, title: str, unit: str, *more: Arg) -> Function:
    help = f"{title} of an option struck at the forward, exact or by a named method: {unit}."
    return Function(name, formula, (*ATM_ARGS, KIND, METHOD, *more), help, unit, PIANCA)


FAMILY = Family(
    "At the money forward",
    (
        price("ATM_EXACT", atm.atm_exact, "the exact price", "", PIANCA),
        price("ATM_BRENNER", atm.atm_brenner, "0.4 × spot × vol × √years", "0.7%", BRENNER),
        price("ATM_LOGISTIC", atm.atm_logistic, "from the logistic CDF", "6.7%", PIANCA),
        price("ATM_POLYA", atm.atm_polya, "from Pólya's CDF", "0.02%", SMITH),
        vol("ISD_EXACT", atm.isd_exact, "exact", "", PIANCA),
        vol("ISD_BRENNER", atm.isd_brenner, "2.5 × price / spot / √years", "0.7%", BRENNER),
        vol("ISD_LOGISTIC", atm.isd_logistic, "from the logistic CDF", "6.3%", PIANCA),
        vol("ISD_POLYA", atm.isd_polya, "from Pólya's CDF", "0.02%", SMITH),
        greek("ATM_DELTA", atm.atm_delta, "Delta", "change in price, per 1 of spot"),
        greek("ATM_GAMMA", atm.atm_gamma, "Gamma", "change in delta, per 1 of spot"),
        greek("ATM_VEGA", atm.atm_vega, "Vega", "change in price, per vol point"),
        replace(
            greek("ATM_OMEGA", atm.atm_omega, "Omega", "percent change in price, per 1% of spot"),
            reasons=(WORTHLESS,),
        ),
        greek("ATM_THETA", atm.atm_theta, "Theta", "change in price, per calendar day", OPTIONAL_RATE),
    ),
)
