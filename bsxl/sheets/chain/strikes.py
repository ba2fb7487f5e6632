"""The sheet Quotes, with a row a strike: each option's vol, its fair value, and how rich or cheap it is."""

from collections.abc import Sequence
from typing import NamedTuple

from bsxl.catalogue import args
from bsxl.excel.model import Area, Cell
from bsxl.excel.page import Page, validation
from bsxl.excel.styles import PERCENT
from bsxl.market.chain.chain import NO_TIME_VALUE, OK
from bsxl.sheets.chain.steps import FAIR, HALF_SPREADS, POINTS, QUOTE, Step, when
from bsxl.sheets.common import KINDS

NO_VOL, FAR, STALE = "no vol fits", "far from the smile", "stale"
# A mid is FAR when it misses its fair value by this share of the geometric mean of its own price and the
# price at the money: one share if the fair value is well outside its spread, one if not, and one with none.
FAR_OUTSIDE, FAR_INSIDE, FAR_UNQUOTED = 0.08, 0.4, 0.15
TERMS = "[base],[@strike],[years],[rate]"
NOTE = (
    "Fair values are at the fitted vol. Rich is the mid less the fair value, so below 0 is cheap; "
    "beyond ±1 half-spread, the fair value is outside the bid and ask. Deltas are per 1 of spot."
)


class Pricing(NamedTuple):
    """The functions for one style of exercise, with {} for their arguments."""

    vol: str
    price: str
    delta: str


EUROPEAN = Pricing("IV_EXACT({})", "BS_EXACT({})", "BS_DELTA({})")
AMERICAN = Pricing("AMERICAN_IV({})", "AMERICAN_PRICE({})", "INDEX(AMERICAN_GREEKS({}),1,2)")


class Layout(NamedTuple):
    """Which columns the table has."""

    quoted: bool = True  # bids and asks
    priced: bool = False  # one price, which takes the place of the mid
    vetted: bool = False  # a reason to leave an option out
    trading: bool = False  # the fitted vol in trading time

    def inputs(self, side: str) -> list[str]:
        """The keys of the prices of "call" or "put"."""
        return [f"{side}_{name}" for name in ("bid", "ask") * self.quoted + ("price",) * self.priced]

    @property
    def prices(self) -> list[str]:
        return [*self.inputs("call"), *self.inputs("put")]

    @property
    def typed(self) -> list[str]:
        return ["strike", *self.prices, *("call_aside", "put_aside") * self.vetted]


def cells(keys: Sequence[str]) -> str:
    return ",".join(f"[@{key}]" for key in keys)


def chosen(name: str) -> str:
    """The figure of the option that the smile uses."""
    return f'IF([@side]="Call",[@call_{name}],[@put_{name}])'


def _mid(side: str, layout: Layout) -> str:
    """The price, or why there is none. MAX reads a blank, or text such as a dash, as no quote."""
    bid, ask, price, aside = (f"[@{side}_{name}]" for name in ("bid", "ask", "price", "aside"))
    mid = '"no price"'
    if layout.quoted:
        mid = (
            f'IF(MAX({bid})<=0,"no bid",IF(MAX({ask})<=0,"no ask",IF({bid}>{ask},"crossed",({bid}+{ask})/2)))'
        )
    if layout.priced:
        mid = f"IF(MAX({price})>0,{price},{mid})"
    mid = f'IFERROR(IF(MAX([@strike])>0,{mid},"no strike"),"bad quote")'
    mid = f'IF(COUNTA({cells(layout.inputs(side))})=0,"",{mid})'
    return f'IF(ISBLANK({aside}),{mid},{aside}&"")' if layout.vetted else mid


def _option(kind: str, layout: Layout, pricing: Pricing, stored: bool) -> list[Step]:
    side = kind.lower()
    bid, ask, mid, vol, fair, edge = (f"[@{side}_{n}]" for n in ("bid", "ask", "mid", "vol", "fair", "edge"))

    def solved(needs: str, function: str, arguments: str) -> str:
        call = function.format(f'{arguments},"{kind[0]}",[carry]')
        return f'IF(COUNT({needs})=2,IFERROR({call},""),"")'

    share = str(FAR_UNQUOTED)
    if layout.quoted:
        share = f"IF(ISNUMBER({edge}),IF(ABS({edge})>2,{FAR_OUTSIDE},{FAR_INSIDE}),{share})"
    far = f"IF(ISNUMBER({fair}),ABS({mid}-{fair})>{share}*SQRT([unit]*MAX({mid},{fair})),FALSE)"
    status = f'IF({far},"{FAR}",IF(ISNUMBER({vol}),IF({vol}>0,"{OK}","{NO_TIME_VALUE}"),"{NO_VOL}"))'
    status = f'IF(ISNUMBER({mid}),IF(ISNUMBER([base]),{status},[base]),{mid}&"")'
    against = f'IF(COUNT({mid},{fair},{bid},{ask})=4,IF({ask}>{bid},2*({mid}-{fair})/({ask}-{bid}),""),"")'
    rich = f'IF(COUNT({mid},{vol},[@fitted],[base])=4,100*({vol}-[@fitted]),"")'
    if stored:  # an edit must show in its row, even in that of an option which had no price
        against = when("[base]", against)
        status = f'IF([state]="{STALE}","{STALE}",{status})'
    return [
        Step(f"{side}_vol", "Vol", PERCENT, "result", solved(f"{mid},[base]", pricing.vol, f"{mid},{TERMS}")),
        Step(
            f"{side}_fair",
            "Fair value",
            FAIR,
            "result",
            solved("[@fitted],[base]", pricing.price, f"{TERMS},[@fitted]"),
            10.5,
        ),
        Step(f"{side}_rich", "Rich, vol points", POINTS, "result", rich),
        *[Step(f"{side}_edge", "Rich, half-spreads", HALF_SPREADS, "result", against, 10.5)] * layout.quoted,
        Step(
            f"{side}_delta",
            "Delta",
            "0.000",
            "result",
            solved(f"{vol},[base]", pricing.delta, f"{TERMS},{vol}"),
            7.5,
        ),
        Step(f"{side}_status", "Status", "", "remark", status, 19),
    ]


def groups(
    layout: Layout, pricing: Pricing = EUROPEAN, stored: bool = False, spreads: bool = True
) -> dict[str, list[Step]]:
    """The columns under each heading; those under none are hidden.

    Without `spreads` the expiry has only single prices, though others beside it may have bids and asks.
    """
    # Out of the money, unless only the other kind is listed at this strike.
    call_wanted = 'IF([@strike]>=[forward],[@call_mid]<>"",[@put_mid]="")'
    usable = (
        f'IF(COUNT([@{k.lower()}_mid],[@{k.lower()}_vol])=2,IF([@{k.lower()}_vol]>0,"{k}",""),"")'
        for k in KINDS
    )
    side = f'IF(COUNT([@strike],[base])=2,IF({call_wanted},{",".join(usable)}),"")'
    edges = []
    for level in ("bid", "ask") * layout.quoted:
        vol = pricing.vol.format(f"{chosen(level)},{TERMS},[@side],[carry]")
        formula = f'IF([@side]="","",IFERROR(IF(N({chosen(level)})>0,{vol},""),""))'
        edges.append(Step(f"{level}_vol", f"{level.title()} vol", PERCENT, "result", formula))
    spreads &= layout.quoted
    left_out = 'OR([@side]="",COUNT([@bid_vol],[@ask_vol])<2)' if spreads else '[@side]=""'
    off = f"ABS({chosen('rich')})"
    if spreads:
        off = f"IF(ISNUMBER({chosen('edge')}),ABS({chosen('edge')}),{off})"
    fitted = 'IF(COUNT([@strike],[atm])=2,IFERROR(SMILE_VOL([fit],[@strike]),""),"")'
    in_trading_time = when("[@fitted]", when("[to_trading]", "[@fitted]*[to_trading]"))
    pair = 'IF(COUNT([@call_mid],[@put_mid])=2,[@strike],"")'
    return {
        "Quotes": [
            Step("strike", "Strike", QUOTE, "input", width=11),
            *(
                Step(key, key.replace("_", " ").capitalize(), QUOTE, "input", width=10.5)
                for key in layout.prices
            ),
        ],
        "Smile": [
            Step("fitted", "Fitted vol", PERCENT, "key_result", fitted),
            *[Step("trading_vol", "In trading time", PERCENT, "result", in_trading_time, 10)]
            * layout.trading,
        ],
        **{f"{kind}s": _option(kind, layout, pricing, stored) for kind in KINDS},
        "What the fit is given": [
            Step("side", "Option", "", "result", side, 7.5),
            *edges[:1],
            Step(
                "smile",
                "Mid vol",
                PERCENT,
                "result",
                f'IF({left_out},"",{chosen("vol")})',
                13 - 3.5 * layout.quoted,
            ),
            *edges[1:],
        ],
        "Why it is left out: type or clear": [
            Step(f"{kind.lower()}_aside", kind, "", "input", width=30) for kind in KINDS * layout.vetted
        ],
        "": [
            *(
                Step(f"{side}_mid", f"{side.title()} mid", QUOTE, formula=_mid(side, layout))
                for side in ("call", "put")
            ),
            Step("pair", "Parity: strike", QUOTE, formula=pair),
            *(
                Step(f"pair_{s}", f"Parity: {s}", QUOTE, formula=when("[@pair]", f"[@{s}_mid]"))
                for s in ("call", "put")
            ),
            Step("fit_strike", "Fit: strike", QUOTE, formula=when("[@smile]", "[@strike]")),
            Step(
                "fit_spread",
                "Fit: spread",
                PERCENT,
                formula=when("[@smile]", "[@ask_vol]-[@bid_vol]" if spreads else "0"),
            ),
            Step(
                "shown",
                "On the chart",
                QUOTE,
                formula='IF(COUNT([@smile],[low],[high])=3,IF(OR([@strike]<[low],[@strike]>[high]),"",[@strike]),"")',
            ),
            Step("off", "How far out", "0.00", formula=when("[@shown]", f'IFERROR({off},"")')),
            Step("seen", "Cells counted", "0", formula=f"COUNTA({cells(layout.typed)})"),
        ],
    }


def head(page: Page, columns: dict[str, list[Step]]) -> list[Step]:
    """Size the columns, and write the headings over their groups. Gives the columns in order."""
    page.sheet.widths = []
    for title, steps in columns.items():
        if title and steps:
            page.put(page.row, len(page.sheet.widths), Cell(title, "section", span=len(steps)))
        page.sheet.widths += [step.width if title else 0 for step in steps]
    page.row += 1
    page.sheet.frozen_rows = page.row + 1
    return [step for steps in columns.values() for step in steps]


def hide(page: Page, steps: Sequence[Step]) -> None:
    """A hidden column's header must not wrap, or it would make its row tall."""
    for step in steps:
        row, column, *_ = page.sheet.keys[step.key]
        page.amend(Area(row - 1, column), role="working")


def dress(page: Page, layout: Layout, hidden: Sequence[Step]) -> None:
    """Once the table stands: its rules for typing, and its colours."""
    keys, sheet = page.sheet.keys, page.sheet
    hide(page, hidden)
    sheet.frozen_columns = keys["strike"].column + 1
    sheet.validations.append(
        (keys["strike"]._replace(columns=1 + len(layout.prices)), validation(args.PRICE))
    )
    for side in ("call", "put"):
        status = f"[@{side}_status]"
        page.highlight(keys[f"{side}_status"], f'OR({status}="{FAR}",{status}="{STALE}")', "bad")
        if layout.quoted:
            both = Area(*keys[f"{side}_rich"][:3], 2)
            page.highlight(both, f"N([@{side}_edge])>1", "bad")
            page.highlight(both, f"N([@{side}_edge])<-1", "good")


def uncounted(layout: Layout) -> str:
    """True if something is typed in a row that has no formulas, or if cells were moved out of their rows."""
    typed = [f"[Quotes!{key}]" for key in layout.typed]
    rows = "+".join(f"ABS(ROWS({column})-ROWS([Quotes!seen]))" for column in typed)
    return f"IFERROR(OR(SUM([Quotes!seen])<>COUNTA({','.join(typed)}),{rows}>0),TRUE)"
