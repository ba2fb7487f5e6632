"""European prices at any strike."""

from dataclasses import replace

from bsxl.catalogue.args import BS_ARGS, DIV_YIELD, PREMIUM, RATE, SPOT, STRIKE, VOL, YEARS
from bsxl.catalogue.citations import BOWLING, HARDY, MATIC, PIANCA, POLYA, STACK_EXCHANGE
from bsxl.catalogue.entry import Arg, Family, Formula, Function, Reason, always, check
from bsxl.catalogue.results import Grid
from bsxl.formulas import black, head_rules, ratio, series, short_prices

BS_EXACT = Function(
    "BS_EXACT",
    black.exact_price,
    BS_ARGS,
    "Black-Scholes price of a European option.",
    PREMIUM,
    "Black and Scholes (1973); Merton (1973)",
)


def within(reach: ratio.Reach) -> str:
    return f"up to a total vol of {reach.vol:g}, and for |ln(strike / forward)| up to {reach.x:g}"


def short_cut(
    name: str, formula: Formula, method: str, errors: tuple[str, str], source: str, warning: str = ""
) -> Function:
    """A short cut for BS_EXACT. `errors` are its worst in vol, and in money."""
    bound = (
        "Error under {} of the vol, and {} of the at-the-money price, within 2 sd for total vols 0.02 to 0.5."
    )
    help = f"{method} {bound.format(*errors)} {warning}".strip()
    return Function(name, formula, BS_ARGS, help, PREMIUM, source, approximates=BS_EXACT)


def our_short_cut(
    name: str, formula: Formula, method: str, errors: tuple[str, str], reach: ratio.Reach
) -> Function:
    """Ours give no answer where they would be far off."""
    past = Reason(
        always,
        f"This formula holds only {within(reach)}. Vol {{vol:%}} for {{years}} years at strike {{strike}} is "
        "past that. Use BS_EXACT.",
        {"vol": 5},
    )
    warning = f"No answer past a total vol of {reach.vol:g}."
    return replace(short_cut(name, formula, method, errors, "bsxl", warning), reasons=(past,))


TERMS = Arg(
    "terms",
    "count",
    "The highest n and m to sum. Left out: 40, with an error unless the sum is good to 1e-7.",
    20,
    low=1,
    high=100,
    whole=True,
    automatic=series.AUTOMATIC,
)
MATRIX_TERMS = replace(
    TERMS, help="The highest n and m to show. Left out: 7.", example=7, automatic=None, default=7
)

FAMILY = Family(
    "Prices at any strike",
    (
        BS_EXACT,
        our_short_cut(
            "BS_QUICK",
            short_prices.quick_price,
            "Our short price, with no N.",
            ("0.0032%", "0.0032%"),
            ratio.QUICK_REACH,
        ),
        our_short_cut(
            "BS_FINE",
            short_prices.fine_price,
            "Our price to seven digits, with no N.",
            ("0.0000085%", "0.0000084%"),
            ratio.FINE_REACH,
        ),
        short_cut(
            "BS_TAYLOR",
            short_prices.taylor_price,
            "Price with 1/2 + 0.4x for N.",
            ("2100%", "450%"),
            PIANCA,
            "Use it only near the money.",
        ),
        short_cut(
            "BS_LOGISTIC",
            short_prices.logistic_price,
            "Price with the logistic CDF.",
            ("38%", "8.8%"),
            PIANCA,
            "Negative far out.",
        ),
        short_cut(
            "BS_TANH",
            short_prices.tanh_price,
            "Price with the tanh CDF.",
            ("28%", "14%"),
            STACK_EXCHANGE,
            "Negative far out.",
        ),
        short_cut(
            "BS_POLYA",
            short_prices.polya_price,
            "Price with Pólya's CDF.",
            ("6.5%", "2.1%"),
            f"{POLYA}; {PIANCA}",
        ),
        short_cut(
            "BS_BOWLING",
            short_prices.bowling_price,
            "Price with Bowling's CDF.",
            ("0.71%", "0.16%"),
            BOWLING,
        ),
        short_cut(
            "BS_MATIC",
            short_prices.matic_price,
            "Price with Matić's CDF.",
            ("0.012%", "0.0025%"),
            MATIC,
        ),
        short_cut(
            "BS_MILLS",
            short_prices.mills_price,
            "Price with the Mills-ratio CDF.",
            ("0.00059%", "0.00059%"),
            "Abramowitz and Stegun (1964)",
        ),
        short_cut(
            "BS_SPLINE",
            short_prices.spline_price,
            "Price with a cubic spline for N.",
            ("0.00034%", "0.00024%"),
            f"{STACK_EXCHANGE}; our knots",
        ),
        short_cut(
            "BS_HALF_DELTA",
            head_rules.half_delta_price,
            "The 0.4 rule plus half of forward minus strike.",
            ("1600%", "340%"),
            STACK_EXCHANGE,
            "Use it only near the money: it is negative far out.",
        ),
        short_cut(
            "BS_HARDY",
            head_rules.hardy_price,
            "Hardy's rule: intrinsic plus time value.",
            ("4.1%", "2%"),
            HARDY,
        ),
        our_short_cut(
            "BS_MENTAL",
            head_rules.mental_price,
            "Our head rule: intrinsic plus time value.",
            ("2.6%", "1.4%"),
            ratio.Reach(head_rules.MOST_VOL, head_rules.MOST_X),
        ),
        Function(
            "BS_SERIES",
            series.series_price,
            (*BS_ARGS, TERMS),
            "Price as Aguilar's double series. With terms, that partial sum, however wrong; without, good to "
            "1e-7 or an error.",
            PREMIUM,
            "Aguilar (2017)",
            reasons=(
                Reason(
                    always,
                    "The series cannot be summed reliably for strike {strike} at this vol and time: the "
                    "strike is too many standard deviations away, or the total vol too high. Use BS_EXACT.",
                    {"strike": 115, "years": 7 / 365, "vol": 0.2},
                ),
            ),
            approximates=BS_EXACT,
        ),
        Function(
            "SERIES_MATRIX",
            series.series_matrix,
            (SPOT, STRIKE, YEARS, RATE, VOL, DIV_YIELD, MATRIX_TERMS),
            "The terms of Aguilar's series for one call: rows n = 0 to terms, columns m = 1 to terms.",
            "a matrix of premiums that sum to the call",
            "Aguilar (2017)",
            reasons=(
                Reason(
                    always, "The series has no terms when years, vol or strike is at or near 0.", {"vol": 0}
                ),
            ),
            result=Grid(),
        ),
        check("BS_CHECK", BS_EXACT, "The other BS_ functions take the same inputs."),
    ),
)
