"""One expiry's figures: its clock, its forward, and what a trader reads from its fitted smile.

They need [check], [now], [expiry], [rate], [spot], [div_yield], [own_forward], [shift] and [fit].
"""

from bsxl.excel.styles import MONEY, PERCENT, PRICE, WHOLE
from bsxl.formulas.carry import MOST_YIELD
from bsxl.formulas.greeks import DAYS_A_YEAR
from bsxl.market.chain.chain import EXPIRED, NO_FORWARD
from bsxl.sheets import dates
from bsxl.sheets.chain.steps import POINTS, QUOTE, Step, when
from bsxl.sheets.chain.strikes import FAR
from bsxl.sheets.common import BAD_INPUT, KINDS

NO_FIT, DISPUTED, FEW_STRIKES = "no fit", "disputed", "few strikes"
SHOWN_DELTAS = -0.02, 0.01  # the charts stop here, short of the dead wings, or where the quotes do
FIT_ARGUMENTS = "[Quotes!fit_strike],[Quotes!smile],[forward],[years],[Quotes!fit_spread]"
PARITY = "PARITY_FORWARD([Quotes!pair],[Quotes!pair_call],[Quotes!pair_put],EXP(-[rate]*[years]))"
FIT = when("[base]", f'IFERROR(SMILE_FIT({FIT_ARGUMENTS}),"")')


def _forward() -> str:

    carried = f'IF(ISNUMBER([spot]),[spot]*EXP(([rate]-[div_yield])*[years]),"{NO_FORWARD}")'
    found = f'IF([pairs]>0,IFERROR({PARITY}+[shift],"{DISPUTED}"),{carried})'
    return (
        f'IF(ISNUMBER([years]),IF([years]=0,"{EXPIRED}",IF(ISNUMBER([rate]),'
        f'IF(ISNUMBER([own_forward]),[own_forward],{found}),"no rate")),[years])'
    )


def _strike_at(delta: float, within: str = "{}") -> str:
    return when("[atm]", 'IFERROR({},"")'.format(within.format(f"SMILE_STRIKE([fit],{delta:g})")))


def _wings(delta: int) -> list[Step]:
    """The risk reversal and the butterfly, if the quotes reach that far."""
    call, put = f"[call_{delta}]", f"[put_{delta}]"
    reached = f"AND([put_{delta}_strike]>=[lowest],[call_{delta}_strike]<=[highest])"
    steps = []
    for side, sign in (("put", -1), ("call", 1)):
        key, label = f"{side}_{delta}", f"{delta}-delta {side}"
        vol = f'IFERROR(IF({reached},SMILE_VOL([fit],[{key}_strike]),"{FEW_STRIKES}"),"{FEW_STRIKES}")'
        steps += [
            Step(f"{key}_strike", f"{label}: strike", MONEY, formula=_strike_at(sign * delta / 100)),
            Step(key, f"{label}: vol", PERCENT, formula=when("[atm]", vol)),
        ]
    both = f"IF(COUNT({call},{put})=2,100*({{}}),{call})"
    return [
        *steps,
        Step(
            f"reversal_{delta}",
            f"{delta}-delta risk reversal",
            POINTS,
            "result",
            both.format(f"{call}-{put}"),
        ),
        Step(
            f"fly_{delta}",
            f"{delta}-delta butterfly",
            POINTS,
            "result",
            both.format(f"({call}+{put})/2-[atm]"),
        ),
    ]


def _inside() -> str:
    def count(low: str, high: str) -> str:
        tests = (
            f'[Quotes!side],"{kind}",[Quotes!{kind.lower()}_edge],">={low}",[Quotes!{kind.lower()}_edge],"<={high}"'
            for kind in KINDS
        )
        return "+".join(f"COUNTIFS({test})" for test in tests)

    return when("[atm]", f'IFERROR(({count("-1", "1")})/({count("-1E99", "1E99")}),"")')


_CARRY = f"IF(ISNUMBER([spot]),MAX(-{MOST_YIELD},MIN({MOST_YIELD},[rate]-LN([forward]/[spot])/[years])),0)"
_ATM = f'IF(COUNT([fit])>0,SMILE_VOL([fit],[forward]),"{NO_FIT}")'
_WHY = f'IF([atm]<>"{NO_FIT}","",IF([used]=0,"No quote gives a vol.",SMILE_CHECK({FIT_ARGUMENTS})))'
BASE = "[forward]*EXP(([carry]-[rate])*[years])"
FIGURES = {
    step.key: step
    for step in (
        Step("years", "Years", PRICE, formula=f'IF([check]="OK",IFERROR({dates.years()},0),"{BAD_INPUT}")'),
        Step(
            "days", "Days to expiry", MONEY, "result", f"IF(ISNUMBER([years]),[years]*{DAYS_A_YEAR},[years])"
        ),
        Step(
            "trading", "Trading years", PRICE, formula=when("[years]", f"IFERROR({dates.trading_years()},0)")
        ),
        Step(
            "to_trading",
            "Calendar to trading vol",
            PRICE,
            formula='IF(N([trading])>0,SQRT([years]/[trading]),"")',
        ),
        Step("pairs", "Strikes with both prices", WHOLE, formula="COUNT([Quotes!pair])"),
        Step("forward", "Forward", PRICE, "key_result", _forward()),
        Step("carry", "Yield implied", PERCENT, formula=when("[forward]", _CARRY)),
        # Every price and vol rests on this, so where it is text, that is why they are missing.
        Step("base", "Spot implied", PRICE, formula=f"IF(ISNUMBER([forward]),{BASE},[forward])"),
        Step("used", "Quotes in the fit", WHOLE, "result", "COUNT([Quotes!smile])"),
        Step("atm", "At-the-money vol", PERCENT, "key_result", f"IF(ISNUMBER([base]),{_ATM},[base])"),
        Step(
            "trading_atm",
            "The same in trading time",
            PERCENT,
            "key_result",
            'IF(COUNT([atm],[to_trading])=2,[atm]*[to_trading],"")',
        ),
        *_wings(25),
        *_wings(10),
        Step(
            "variance",
            "Variance-swap vol",
            PERCENT,
            "result",
            "IF(ISNUMBER([call_10]),SMILE_VARIANCE_VOL([fit]),[call_10])",
        ),
        Step("inside", "Fit inside the spread", "0%", "result", _inside()),
        Step(
            "far",
            "Far from the smile",
            WHOLE,
            "result",
            f'COUNTIF([Quotes!call_status],"{FAR}")+COUNTIF([Quotes!put_status],"{FAR}")',
        ),
        Step("why", "Why there is no fit", "", "remark", f'IFERROR({_WHY},"")'),
        Step(
            "unit",
            "Price at the money",
            QUOTE,
            formula="IF(ISNUMBER([atm]),BS_EXACT([forward],[forward],[years],0,[atm]),0)",
        ),
        Step("low", "Chart: lowest strike", MONEY, formula=_strike_at(SHOWN_DELTAS[0], "MAX([lowest],{})")),
        Step(
            "high", "Chart: highest strike", MONEY, formula=_strike_at(SHOWN_DELTAS[1], "MIN([highest],{})")
        ),
        Step("lowest", "Lowest strike fitted", QUOTE, formula="MIN([Quotes!fit_strike])"),
        Step("highest", "Highest strike fitted", QUOTE, formula="MAX([Quotes!fit_strike])"),
    )
}
WINGS = ("reversal_25", "fly_25", "reversal_10", "fly_10")
