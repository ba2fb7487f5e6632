"""Why a leg cannot be priced, or its day cannot be explained."""

from bsxl.catalogue import args
from bsxl.formulas.greeks import DAYS_A_YEAR
from bsxl.formulas.leg import CALL, FUTURE, PUT, STOCK, Status
from bsxl.market import unknowns
from bsxl.market.contracts import DEFAULT_STYLE
from bsxl.sheets import dates
from bsxl.sheets.book.market import NOW
from bsxl.sheets.book.rows import given, no_number, verdict
from bsxl.sheets.common import Fault, all_ok

OPTION = "ABS([@code])=1"
DATED = f"AND([@code]<>{STOCK:g},ISNUMBER([@expiry]))"
STYLE_LETTER = f'UPPER(LEFT(TRIM([@style])&"{DEFAULT_STYLE}",1))'
_PAST_LIMITS = "Is past the model's limits"


def of_market(key: str) -> str:
    return f"INDEX([Market!{key}],[@market])"


def kind_code() -> str:
    word, formula = "UPPER(TRIM([@kind]))", '"?"'
    for code, *spellings in ((FUTURE, "FUTURE"), (STOCK, "STOCK"), (PUT, "PUT", "P"), (CALL, "CALL", "C")):
        tests = ",".join(f'{word}="{spelling}"' for spelling in spellings)
        formula = f"IF(OR({tests}),{code:g},{formula})"
    return f'IFERROR({formula},"?")'


def _quote_faults(price: str, vol: str, whose: str = "") -> list[Fault]:
    return [
        no_number(price, f"{whose}price".capitalize()),
        no_number(vol, f"{whose}vol".capitalize()),
        (f"N([@{price}])<0", f"{whose}price is negative".capitalize()),
        (f"OR(N([@{vol}])<0,N([@{vol}])>{args.VOL.high:g})", "For a vol of 20%, enter 20% or 0.2"),
    ]


def typing(signed_costs: bool) -> str:
    """OK, or what is wrong with what is typed for today. A cost below 0 is a slip, unless `signed_costs`."""
    option = f"IFERROR({OPTION},FALSE)"
    lacks = "&".join(
        f'IF({test},", {word}","")'
        for word, test in (
            ("underlying", f"NOT({given('underlying')})"),
            ("kind", f"NOT({given('kind')})"),
            ("quantity", f"NOT({given('quantity')})"),
            ("expiry", f"AND({option},NOT({given('expiry')}))"),
            ("strike", f"AND({option},NOT({given('strike')}))"),
            ("price or vol", f'AND({option},TRIM([@price]&[@vol])="")'),
        )
    )
    wrong = verdict(
        ('[@code]="?"', "Kind: Call, Put, Stock or Future"),
        *(no_number(key, key.title()) for key in ("quantity", "strike", "multiplier", "cost")),
        no_number("expiry", "Expiry", "date"),
        *_quote_faults("price", "vol"),
        (f'NOT(OR({STYLE_LETTER}="A",{STYLE_LETTER}="E"))', "Style: American or European"),
        ("N([@strike])<0", "Strike is negative"),
        (f"AND(NOT({OPTION}),N([@strike])>0)", "Only an option has a strike"),
        *[("N([@cost])<0", "Cost is positive, even if short")] * (not signed_costs),
        ("AND(ISNUMBER([@multiplier]),N([@multiplier])<=0)", "Multiplier must be above 0"),
        ('[Market!clock]<>"OK"', "See the check on Market"),
        (f"AND({DATED},{dates.no_date('[@expiry]', '')[0]})", "Expiry is no date"),
        (f"AND({DATED},INT(N([@expiry]))<INT({NOW}))", "Has expired"),
        ("[@market]=0", "Add its underlying to Market"),
        (f'{of_market("state")}<>"OK"', f'On Market: "&{of_market("state")}&"'),
        (f"AND([@code]={STOCK:g},{of_market('is_future')}=1)", "Its underlying is a future"),
        (
            f"AND(NOT(ISNUMBER([@multiplier])),OR([@code]={FUTURE:g},{of_market('is_future')}=1))",
            "Needs multiplier",
        ),
        (f"AND([@code]={FUTURE:g},COUNT([@price],[@expiry])=0,{of_market('is_future')}=0)", "Needs price"),
    )
    return f'IFERROR(IF({lacks}="",{wrong},"Needs"&SUBSTITUTE({lacks},",","",1)),"Holds an error")'


def lacks() -> str:
    """What `unknowns.lacks` finds, in words, or "" if nothing."""
    on_future = f"{of_market('is_future')}=1"
    is_modelled = f"OR({OPTION},AND([@code]={FUTURE:g},NOT(ISNUMBER([@price])),NOT({on_future})))"
    days = f"IF({on_future},{unknowns.DAYS_WITHOUT_RATE_ON_A_FUTURE},{unknowns.DAYS_WITHOUT_RATE})"
    missing = all_ok(
        (f"AND(NOT(ISNUMBER({of_market('rates')})),[@years]*{DAYS_A_YEAR}>{days})", unknowns.RATE),
        (f"AND({of_market('settled')}=0,INT(N([@expiry]))>INT({NOW}))", unknowns.DIVIDENDS),
        last='""',
    )
    return f'IF({is_modelled},{missing},"")'


def pricing() -> str:
    """The leg's own check. It counts if this starts with OK."""
    expired = '"OK: expired, so it has no Greeks","Expired by the valuation time"'
    words = {
        Status.OK: '"OK"',
        Status.NO_TIME_VALUE: '"OK: no time value, so no vol"',
        Status.GIVEN_VOL: '"OK: no vol fits, so yours is used"',
        Status.NOT_THE_SPOT: '"Price is not its spot on Market"',
        Status.EXPIRED: f"IF(ISNUMBER([@unit_mark]),{expired})",
        Status.NO_PRICE: '"Needs price or vol"',
        Status.TOO_LOW: '"Price is below its least value, "&FIXED([@floor],2)',
        Status.TOO_HIGH: '"No vol fits this price"',
        Status.OUT_OF_REACH: f'"{_PAST_LIMITS}"',
    }
    by_status = f"CHOOSE([@unit_status]+1,{','.join(words[status] for status in Status)})"
    waiting = 'IF(ISNUMBER([@price]),"OK: for Greeks, Market needs the ","Needs a price, or on Market the ")'
    valued = f'IF([@lacks]="",IFERROR({by_status},"{_PAST_LIMITS}"),{waiting}&[@lacks])'
    return f'IFERROR(IF([@fault]<>"OK",[@fault],{valued}),"Holds an error")'


def yesterdays_typing() -> str:
    """OK if there is what it takes to value the leg yesterday."""
    spot = of_market("old_spots")
    # Against yesterday's forward, all of a typed price's premium would pass for the day's profit.
    quoted = f"AND([@code]={FUTURE:g},ISNUMBER([@price]),NOT(ISNUMBER([@old_price])))"
    return verdict(
        ('[@lacks]<>""', 'Market needs the "&[@lacks]&"'),
        ('[Market!past]<>"OK"', "No date for yesterday"),
        (f"N({spot})<=0", "No spot for yesterday"),
        *_quote_faults("old_price", "old_vol", "yesterday's "),
        (f"OR({quoted},AND({OPTION},COUNT([@old_price],[@old_vol])=0))", "No mark for yesterday"),
    )
