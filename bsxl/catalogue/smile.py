"""The forward from parity, the fitted smile and its readers, the surface, SVI and SABR."""

from dataclasses import replace

from bsxl.catalogue.args import A_VOL, CURRENCY, DECIMAL, DISCOUNT, YEARS, level, positive
from bsxl.catalogue.entry import Arg, Family, Function, Reason, Rows, Table, always, check, table
from bsxl.catalogue.results import Grid, Row, Verdict
from bsxl.formulas.arrays import total
from bsxl.formulas.smile import fit, mixture, parity, quotes, sabr, surface, svi

MOST_QUOTES, MOST_FITS = 2000, 100


def cells(*numbers: float) -> Rows:
    return tuple((number,) for number in numbers)


STRIKE = level("strike", "Strike price.", 105)
FORWARD = level("forward", "The expiry's forward price.", 100)
TIME = replace(YEARS, exclusive=True, remedy="Give the time left, not a date: 30 days is 30/365.")
RHO = Arg("rho", "correlation", "Tilts the smile.", -0.5, low=-1, high=1)
BETA = Arg("beta", "exponent", "SABR's beta: 1 is lognormal, and 0 normal.", 1, low=0, high=1)
STRIKES = table(
    "strikes",
    "One expiry's strikes, in any order. Blank rows are skipped.",
    (STRIKE,),
    cells(80, 90, 95, 100, 105, 110, 120),
    MOST_QUOTES,
)


def per_strike(name: str, help: str, cell: Arg, example: Rows, optional: bool = False) -> Table:
    filler = (0,) if optional else ()
    return table(name, help, (cell,), example, MOST_QUOTES, filler, optional, beside=STRIKES)


PRICE = Arg("price", CURRENCY, "An option's premium.", 7, low=0)
CALLS = per_strike(
    "calls", "The call's price at each strike; 0 for none.", PRICE, cells(22.1, 13.3, 9.5, 6.4, 3.9, 2.2, 0.6)
)
PUTS = per_strike(
    "puts", "The put's price at each strike; 0 for none.", PRICE, cells(1.1, 2.3, 3.6, 5.4, 7.9, 11.3, 19.6)
)
VOLS = per_strike(
    "vols",
    "The mid vol at each strike, best from the option that is out of the money.",
    positive("vol", DECIMAL, "An implied vol.", 0.2, "Leave the whole row blank where there is no vol."),
    cells(0.281, 0.238, 0.218, 0.2, 0.186, 0.177, 0.172),
)
SPREADS = per_strike(
    "spreads",
    "Ask vol less bid vol at each strike. Left out: quotes near the money count most.",
    Arg("spread", DECIMAL, "Ask vol less bid vol.", 0.005, low=0, remedy="Leave out a crossed quote."),
    cells(0.012, 0.006, 0.004, 0.004, 0.004, 0.006, 0.015),
    optional=True,
)

PARITY_FORWARD = Function(
    "PARITY_FORWARD",
    parity.parity_forward,
    (STRIKES, CALLS, PUTS, replace(DISCOUNT, help="Discount factor to expiry. Left out: 1.")),
    "The forward that calls and puts imply: the median over the five strikes nearest the money.",
    "forward price",
    "put-call parity",
    reasons=(
        Reason(
            lambda calls, puts: total(parity.priced(calls, puts)) == 0,
            "No strike has both a call and a put price above 0.",
            {"puts": cells(0, 0, 0, 0, 0, 0, 0)},
        ),
        Reason(
            always,
            "The strikes nearest the money do not agree on a forward above 0. Check that calls and puts are "
            "of one expiry, and in the currency of the strikes.",
            {"strikes": cells(800, 900, 950, 1000, 1050, 1100, 1200)},
        ),
    ),
)

NO_FIT = (
    Reason(
        lambda strikes: quotes.strike_count(strikes) < quotes.FEWEST,
        f"Too few quotes: a fit needs {quotes.FEWEST} different strikes, and these have {{found}}.",
        {"strikes": cells(90, 90, 100, 100, 100, 110, 110)},
        {"found": quotes.strike_count},
    ),
    Reason(
        quotes.vol_too_high,
        "The vol near the money is {near:%}, too high to fit over {years} years. For 20%, enter 20% or 0.2.",
        {"vols": cells(28, 24, 22, 20, 19, 18, 17)},
        {"near": quotes.atm_vol},
    ),
    Reason(
        quotes.forward_too_far,
        f"No strike is within {quotes.FURTHEST} standard deviations of the forward, {{forward}}. "
        "Check forward and years.",
        {"forward": 1000},
    ),
    Reason(
        always,
        "The fit did not settle on a curve near the quotes. They are too ragged, turn too sharply, or are "
        "far from free of arbitrage. Check that they are of one expiry, and leave out stale ones.",
        {"vols": cells(0.6, 0.1, 0.5, 0.1, 0.6, 0.1, 0.5)},
    ),
)
SMILE_FIT = Function(
    "SMILE_FIT",
    fit.smile_fit,
    (STRIKES, VOLS, FORWARD, TIME, SPREADS),
    "Fits one expiry's smile, free of arbitrage and unmoved by a stray quote. Give the result to SMILE_VOL "
    "and the other SMILE_ functions.",
    f"a table of {mixture.ROWS} rows: forward, years, and a lognormal's weight, centre and width",
    "bsxl",
    reasons=NO_FIT,
    result=Grid(),
)

FIT_COLUMNS = (
    FORWARD,
    TIME,
    Arg("weight", "share", "A lognormal's share of the mixture.", 0.025, low=0, high=1),
    Arg("centre", "log", "The log of its forward over the expiry's.", 0),
    positive("width", "total vol", "Its total vol.", 0.1),
)
FIT = table("fit", "The whole result of SMILE_FIT.", FIT_COLUMNS, SMILE_FIT, mixture.ROWS * MOST_FITS)
FITS = replace(FIT, name="fits", help="Results of SMILE_FIT, one above another, in any order.")
PART_OF_A_FIT = ((100, 0.5, 0.5, 0, 0.1),)
NOT_A_FIT = Reason(
    always, f"fit must be all {mixture.ROWS} rows of one SMILE_FIT, unchanged.", {"fit": PART_OF_A_FIT}
)
NOT_FITS = Reason(
    always,
    f"fits must be whole results of SMILE_FIT, {mixture.ROWS} rows each, unchanged.",
    {"fits": PART_OF_A_FIT},
)
DELTA = Arg(
    "delta",
    "forward delta",
    "0.25 for a 25-delta call, and -0.25 for the put.",
    0.25,
    low=-1,
    high=1,
    exclusive=True,
    remedy="For a 25-delta put, enter -0.25.",
)
ZERO_DELTA = Reason(lambda delta: delta == 0, "No strike has a delta of 0.", {"delta": 0})
DATE = replace(TIME, help="Time to the date wanted: 0.5 is six months.", example=0.25)
CROSSED = Reason(
    always,
    "The fits cross at this strike. To leave no calendar arbitrage, an earlier expiry's curve has raised the "
    "vol by {lift:%}. Look for a stale quote in its wing, or use SMILE_VOL.",
    {
        "fits": tuple(
            (100, years, 1 / mixture.ROWS, 0, width)
            for years, width in ((0.1, 0.2), (0.25, 0.1))
            for _ in range(mixture.ROWS)
        )
    },
    {"lift": surface.calendar_adjustment},
)
CHANCE = "risk-neutral chance, from 0 to 1"


def model_row(name: str, help: str, columns: tuple[Arg, ...], example: Rows, spare: int) -> Table:
    help = f"The row from {name}, or your own: {help}, forward, years."
    return table("fit", help, (*columns, FORWARD, TIME), example, 1, spare_columns=spare)


SVI_ROW = model_row(
    "SVI_FIT",
    "a, b, rho, m, sigma",
    (
        Arg("a", "total variance", "The level.", 0.01),
        Arg("b", "slope", "The wings' steepness.", 0.1, low=0),
        RHO,
        Arg("m", "log", "Where the smile turns.", 0),
        Arg("sigma", "log", "How gently it turns.", 0.1, low=0),
    ),
    ((0.01, 0.1, -0.6, 0.02, 0.1, 100, 0.5),),
    spare=2,
)
SABR_ROW = model_row(
    "SABR_FIT",
    "alpha, beta, rho, nu",
    (
        positive("alpha", "vol", "The level.", 0.2),
        BETA,
        replace(RHO, exclusive=True),
        Arg("nu", DECIMAL, "The vol of vol.", 1, low=0),
    ),
    ((0.2, 1, -0.5, 1, 100, 0.5),),
    spare=1,
)
SVI_FIT = Function(
    "SVI_FIT",
    svi.svi_fit,
    SMILE_FIT.args,
    "Fits raw SVI to one expiry. After its parameters come forward, years, 1 if the curve has butterfly "
    "arbitrage or else 0, and its typical miss in vol. SMILE_FIT is closer, and has no arbitrage.",
    "a row: a, b, rho, m, sigma, forward, years, arbitrage, miss",
    "Gatheral and Jacquier (2014)",
    reasons=NO_FIT,
    result=Row(("a", "b", "rho", "m", "sigma", "forward", "years", "arbitrage", "miss")),
)
SABR_FIT = Function(
    "SABR_FIT",
    sabr.sabr_fit,
    (STRIKES, VOLS, FORWARD, TIME, BETA, SPREADS),
    "Fits SABR to one expiry's lognormal vols, for your beta. After its parameters come forward, years and "
    "its typical miss in vol.",
    "a row: alpha, beta, rho, nu, forward, years, miss",
    "Hagan, Kumar, Lesniewski and Woodward (2002)",
    reasons=NO_FIT,
    result=Row(("alpha", "beta", "rho", "nu", "forward", "years", "miss")),
)

FAMILY = Family(
    "Smiles",
    (
        PARITY_FORWARD,
        SMILE_FIT,
        check("SMILE_CHECK", SMILE_FIT),
        Function(
            "SMILE_VOL",
            mixture.smile_vol,
            (FIT, STRIKE),
            "The fitted vol at any strike.",
            A_VOL,
            "bsxl",
            reasons=(NOT_A_FIT,),
        ),
        Function(
            "SMILE_PROB_ABOVE",
            mixture.smile_prob_above,
            (FIT, STRIKE),
            "The chance of ending above a strike, as the whole smile implies it.",
            CHANCE,
            "bsxl",
            reasons=(NOT_A_FIT,),
        ),
        Function(
            "SMILE_DENSITY",
            mixture.smile_density,
            (FIT, STRIKE),
            "The implied density of the price at expiry.",
            "risk-neutral chance per 1 of price",
            "bsxl",
            reasons=(NOT_A_FIT,),
        ),
        Function(
            "SMILE_STRIKE",
            mixture.smile_strike,
            (FIT, DELTA),
            "The strike that has this forward delta at its own fitted vol.",
            "strike",
            "bsxl",
            reasons=(ZERO_DELTA, NOT_A_FIT),
        ),
        Function(
            "SMILE_VARIANCE_VOL",
            mixture.smile_variance_vol,
            (FIT,),
            "The fair vol of a variance swap, from the whole smile, with its wings past the quotes.",
            A_VOL,
            "the log contract",
            reasons=(NOT_A_FIT,),
        ),
        Function(
            "SURFACE_VOL",
            surface.surface_vol,
            (FITS, STRIKE, DATE),
            "The vol at any strike and date, with no calendar arbitrage. Total variance is linear in time at "
            "like moneyness. After the last expiry, it grows at that expiry's at-the-money vol.",
            A_VOL,
            "bsxl",
            reasons=(NOT_FITS,),
        ),
        Function(
            "SURFACE_CHECK",
            surface.checked_surface_vol,
            (FITS, STRIKE, DATE),
            "OK, or in words why SURFACE_VOL gives an error, or is over half a vol point above the fits "
            "around that date because an earlier one crosses them.",
            "text",
            "bsxl",
            reasons=(replace(NOT_FITS, when=lambda fits: mixture.is_stack(fits) == 0), CROSSED),
            result=Verdict(),
        ),
        Function(
            "SURFACE_PROB_ABOVE",
            surface.surface_prob_above,
            (FITS, STRIKE, DATE),
            "The chance of ending above a strike on any date, as SURFACE_VOL implies it.",
            CHANCE,
            "bsxl",
            reasons=(NOT_FITS,),
        ),
        Function(
            "SURFACE_FORWARD",
            surface.surface_forward,
            (FITS, DATE),
            "The forward that SURFACE_VOL uses for any date: steady growth between the expiries' own.",
            "forward price",
            "bsxl",
            reasons=(NOT_FITS,),
        ),
        SVI_FIT,
        check("SVI_CHECK", SVI_FIT),
        Function(
            "SVI_VOL",
            svi.svi_vol,
            (SVI_ROW, STRIKE),
            "The vol at a strike, from raw SVI parameters for total variance.",
            A_VOL,
            SVI_FIT.source,
            reasons=(
                Reason(
                    always,
                    "These parameters give no positive variance at strike {strike}.",
                    {"fit": ((-1, 0.1, -0.6, 0.02, 0.1, 100, 0.5),)},
                ),
            ),
        ),
        SABR_FIT,
        check("SABR_CHECK", SABR_FIT),
        Function(
            "SABR_VOL",
            sabr.sabr_vol,
            (SABR_ROW, STRIKE),
            "The lognormal vol at a strike, by Hagan's formula. Far from the money it can have arbitrage.",
            A_VOL,
            SABR_FIT.source,
            reasons=(
                Reason(
                    always,
                    "Hagan's formula breaks down at strike {strike}: nu is too high for so long a time.",
                    {"fit": ((0.2, 1, -0.99, 3, 100, 30),)},
                ),
            ),
        ),
    ),
)
