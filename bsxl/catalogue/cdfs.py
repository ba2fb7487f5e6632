"""The normal CDF, its stand-ins and their inverses."""

from bsxl.catalogue.citations import BOWLING, MATIC, PIANCA, POLYA, STACK_EXCHANGE
from bsxl.catalogue.entry import Arg, Family, Formula, Function
from bsxl.formulas import cdfs

X = Arg("x", "standard deviations", "The point at which to take the CDF.", 0.75)
PROBABILITY = Arg(
    "probability",
    "decimal",
    "A probability: 0.975 is 97.5%.",
    0.975,
    low=0,
    high=1,
    exclusive=True,
    remedy="For 95%, enter 95% or 0.95.",
)


def cdf(name: str, formula: Formula, help: str, source: str) -> Function:
    return Function(name, formula, (X,), help, "a probability", source)


def inverse(name: str, formula: Formula, of: str, error: str, source: str) -> Function:
    bound = f" Within {error} of INV_EXACT for probabilities from 1% to 99%." if error else ""
    return Function(name, formula, (PROBABILITY,), f"The inverse of {of}.{bound}", X.unit, source)


FAMILY = Family(
    "Normal CDFs and their inverses",
    (
        cdf("CDF_EXACT", cdfs.exact_cdf, "N(x), the standard normal CDF.", "The standard function"),
        cdf(
            "CDF_TAYLOR",
            cdfs.taylor_cdf,
            "1/2 + 0.4x. Error under 0.009 for |x| to 0.5; it leaves 0 to 1 past 1.25.",
            PIANCA,
        ),
        cdf("CDF_LOGISTIC", cdfs.logistic_cdf, "Logistic CDF with k = π/√3.41. Error under 0.0095.", PIANCA),
        cdf(
            "CDF_TANH",
            cdfs.tanh_cdf,
            "Logistic CDF with k = π/√3, a tanh. Error under 0.023.",
            STACK_EXCHANGE,
        ),
        cdf("CDF_POLYA", cdfs.polya_cdf, "Pólya's CDF. Error under 0.0032; its tails are too thin.", POLYA),
        cdf("CDF_BOWLING", cdfs.bowling_cdf, "Logistic of a cubic. Error under 0.00015.", BOWLING),
        cdf(
            "CDF_MATIC",
            cdfs.matic_cdf,
            "Pólya's CDF with a polynomial. Error under 5.8e-6.",
            MATIC,
        ),
        cdf(
            "CDF_MILLS",
            cdfs.mills_cdf,
            "Density times a Mills-ratio polynomial. Error under 7.5e-8.",
            "Abramowitz and Stegun (1964), 26.2.17",
        ),
        cdf(
            "CDF_SPLINE",
            cdfs.spline_cdf,
            "Cubic spline through a table of N. Error under 2.3e-8.",
            f"{STACK_EXCHANGE}; our knots",
        ),
        inverse("INV_EXACT", cdfs.exact_inverse, "CDF_EXACT", "", "The standard function"),
        inverse("INV_TAYLOR", cdfs.taylor_inverse, "CDF_TAYLOR", "1.11", PIANCA),
        inverse("INV_LOGISTIC", cdfs.logistic_inverse, "CDF_LOGISTIC", "0.38", PIANCA),
        inverse("INV_TANH", cdfs.tanh_inverse, "CDF_TANH", "0.21", STACK_EXCHANGE),
        inverse("INV_POLYA", cdfs.polya_inverse, "CDF_POLYA", "0.075", POLYA),
        inverse("INV_BOWLING", cdfs.bowling_inverse, "CDF_BOWLING", "0.004", BOWLING),
    ),
)
