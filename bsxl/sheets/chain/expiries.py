"""The chain workbook's sheet Expiries: a row an expiry, with its forward, its smile and any event in it."""

import math
from collections.abc import Mapping

from bsxl.catalogue import args
from bsxl.excel.model import Area, Book, Content, Live, Value
from bsxl.excel.page import Page, validation
from bsxl.excel.styles import DATE, PERCENT, PRICE, signed
from bsxl.market.chain.chain import FILE, SPOT, Chain
from bsxl.market.clock import moment
from bsxl.sheets import dates
from bsxl.sheets.chain import strikes
from bsxl.sheets.chain.figures import BASE, FIGURES, WINGS
from bsxl.sheets.chain.plan import Part
from bsxl.sheets.chain.steps import QUOTE, Step, Stretch, when
from bsxl.sheets.chain.strikes import STALE, Layout

NAME, LIVE, STORED = "Expiries", "live", "stored"
# An expiry holds an event if its forward vol, in trading time, is this many times the higher of those
# before and after it. With only one of them a sloping curve could pass for an event, so it takes more.
EVENT, EVENT_AT_AN_END = 1.15, 1.3
DAY_OFF = 0.15  # of a trading day. Markets do price some risk over a weekend, and that is no event
ROOT_APART = 1000  # years, in the column that orders all expiries by root and then by time
LEAD = (
    "Risk reversals and butterflies are in vol points, by forward delta. Forward vol runs from the expiry "
    "above. An event is a forward vol that stands out from its neighbours in trading time; its move is one "
    "standard deviation."
)
RATE = "0.000%"


def _forward_vol(vol: str, years: str, earlier: Part | None) -> str:
    if not earlier:
        return when(f"[{vol}]", f"[{vol}]")
    near = f"[{NAME}!{vol}_{earlier.number}],[{NAME}!{years}_{earlier.number}]"
    return f'IF(COUNT({near},[{vol}])=3,IFERROR(FORWARD_VOL({near},[{vol}],[{years}]),"none fits"),"")'


def _term_steps(earlier: Part | None, later: Part | None) -> dict[str, Step]:
    """What an expiry shows against the fitted ones of its root before and after it."""
    around = ",".join(f"[{NAME}!event_forward_{part.number}]" for part in (earlier, later) if part)
    span = f"([event_years]-[{NAME}!event_years_{earlier.number}])" if earlier else "[event_years]"
    bar = f"IF(COUNT({around})=2,{EVENT},{EVENT_AT_AN_END})*MAX({around})"
    move = f'EVENT_MOVE(SUM({around})/COUNT({around}),{span}/2,[event_forward],{span},"between")'
    event = f'IFERROR(IF(N([event_forward])>{bar},{move},""),"")' if around else '""'
    # Wide quotes make forward vols ragged, so a shift of a quarter of the spread must not explain it.
    clear = "[excess]*[excess]>[atm]*[years]*MEDIAN([Quotes!fit_spread])/2"
    years = dates.trading_years().replace("[Calendar!off_weight]", f"MAX({DAY_OFF},[Calendar!off_weight])")
    steps = (
        Step("forward_vol", "Forward vol", PERCENT, "result", _forward_vol("atm", "years", earlier)),
        Step(
            "trading_forward",
            "The same in trading time",
            PERCENT,
            "result",
            _forward_vol("trading_atm", "trading", earlier),
        ),
        Step("event_years", "Events: years", PRICE, formula=when("[atm]", years)),
        Step("event_vol", "Events: vol", PERCENT, formula=when("[atm]", "[atm]*SQRT([years]/[event_years])")),
        Step(
            "event_forward",
            "Events: forward vol",
            PERCENT,
            formula=_forward_vol("event_vol", "event_years", earlier),
        ),
        Step("excess", "Events: move beyond the neighbours'", PERCENT, formula=event),
        Step("event", "Event move", "0.0%", "key_result", when("[excess]", f'IF({clear},[excess],"")')),
    )
    return {step.key: step for step in steps}


def _state_steps(part: Part) -> dict[str, Step]:
    """Stored vols hold while the quotes and the terms are as written."""
    mark = "[forward]*(2+[rate])*(1+[years])*(2+N([spot])/[forward])"
    same = "AND(ABS([terms]-[terms_then])<=1E-11*[terms_then],ABS([marks]-[marks_then])<=1E-12*[marks_then])"
    state = f'"{LIVE}"' if part.pricing else f'IFERROR(IF({same},"{STORED}","{STALE}"),"{STALE}")'
    steps = [
        Step("state", "Its vols are", "", "result", state),
        Step("terms", "Checksum of the terms", formula=f"IF(ISNUMBER([forward]),{mark},0)"),
        Step("marks", "Checksum of the quotes", formula="SUM([Quotes!mark])"),
        Step("terms_then", "Terms, as written", formula="[terms]"),
        Step("marks_then", "Quotes, as written", formula="[marks]"),
    ]
    if not part.pricing:
        spot, carry = part.expiry.carry()
        cash = len(part.expiry.dividends) and spot > 0
        base = f'IF([state]="{STALE}","{STALE}",IF(ISNUMBER([forward]),{spot if cash else BASE},[forward]))'
        why = part.expiry.no_fit.replace('"', "'")[:255] if part.expiry.forward > 0 else ""
        steps += [FIGURES["base"]._replace(formula=base), FIGURES["why"]._replace(formula=f'"{why}"')]
        if cash:
            steps.append(FIGURES["carry"]._replace(formula=f"{carry:.17f}"))
    return {step.key: step for step in steps}


def _columns(layout: Layout, steps: Mapping[str, Step], root_number: int) -> dict[str, list[Step]]:
    def pick(*keys: str) -> list[Step]:
        return [steps[key]._replace(width=12 if key in ("forward", "atm") else 10.5) for key in keys]

    trading = layout.trading
    columns = {
        "Expiry": [
            Step("root", "Root", "", "label"),
            Step("expiry", "Expiry", DATE, "input", width=17),
            *pick("days", "forward"),
        ],
        "Term structure": pick(
            "atm", *["trading_atm"] * trading, "forward_vol", *["trading_forward"] * trading, "event"
        ),
        "Smile": pick(*WINGS, "variance"),
        "Fit": pick("used", *["inside"] * layout.quoted, "far", "state"),
        "Your own figures": [
            Step("own_forward", "Forward", QUOTE, "input", width=12),
            Step("own_rate", "Rate", RATE, "input"),
            Step("own_spot", "Spot", QUOTE, "input", width=11),
            Step("shift", "Early-exercise shift", signed(PRICE), "input"),
        ],
        "Notes": [steps["why"]._replace(width=100)],
    }
    shown = {"inside", *(step.key for group in columns.values() for step in group)}
    used = 'IF(ISNUMBER([all_{0}]),[all_{0}],IF(ISNUMBER([own_{0}]),[own_{0}],""))'
    columns[""] = [
        *(step for key, step in steps.items() if key not in shown),
        Step("rate", "Rate used", RATE, formula=used.format("rate")),
        Step("spot", "Spot used", QUOTE, formula=used.format("spot")),
        Step("order", "Order", PRICE, formula=when("[atm]", f"{root_number * ROOT_APART}+[years]")),
        Step("style", "Style"),
        Step("number", "Number", "0"),
        Step(
            "belong",
            "Its own rows",
            "0",
            formula='IFERROR(COUNTIFS([Quotes!number],[number],[Quotes!strike],">0"),0)',
        ),
    ]
    return columns


def _given(part: Part, chain: Chain, rate: float | None, spot: float | None) -> dict[str, Value]:
    e = part.expiry
    fixed = e.forward_from == FILE or (e.forward_from == SPOT and len(e.dividends))
    return {
        "root": e.root,
        "expiry": moment(e.date, e.close, chain.clock.close),
        "own_rate": e.rate if rate is None and math.isfinite(e.rate) else None,
        "own_spot": e.spot if spot is None and e.spot > 0 else None,
        "own_forward": e.forward if fixed else None,
        "shift": e.shift,
        "style": "American" if part.american else "European",
        "number": float(part.number),
    }


def _neighbours(parts: list[Part]) -> dict[int, tuple[Part | None, Part | None]]:
    """For each fitted expiry, the fitted ones of its root before and after it."""
    fitted = [None, *(part for part in parts if part.expiry.fit is not None), None]
    return {
        part.number: (
            before if before and before.expiry.root == part.expiry.root else None,
            after if after and after.expiry.root == part.expiry.root else None,
        )
        for before, part, after in zip(fitted, fitted[1:], fitted[2:], strict=False)
        if part
    }


def build(
    book: Book, chain: Chain, parts: list[Part], layout: Layout, rate: float | None, spot: float | None
) -> None:
    """`rate` and `spot` are those on Summary, if all expiries share one."""
    page = Page(book, NAME, "Forwards, smiles and the term structure", LEAD, "desk", [11] * 13)
    page.status("[Summary!status]", key="status")
    roots = {root: number for number, root in enumerate(dict.fromkeys(p.expiry.root for p in parts))}
    neighbours, rows = _neighbours(parts), []
    for part in parts:
        terms = _term_steps(*neighbours.get(part.number, (None, None)))
        if part.number not in neighbours:
            terms = {key: step._replace(formula='""') for key, step in terms.items()}
        columns = _columns(layout, FIGURES | terms | _state_steps(part), roots[part.expiry.root])
        given, place = _given(part, chain, rate, spot), part.place
        row: list[Content] = [
            Live(place(s.formula)) if s.formula else given[s.key] for group in columns.values() for s in group
        ]
        rows.append(row)
    steps = strikes.head(page, columns)
    table = page.table([step.column for step in steps], rows).area
    page.name("frame", Area(table.row - 1, 1, table.rows + 100))
    strikes.hide(page, columns[""])
    keys = page.sheet.keys
    for step in steps:
        keys[step.key] = Stretch(*keys[step.key])
        for part in parts:
            page.name(f"{step.key}_{part.number}", Area(table.row + part.number, keys[step.key].column))
    rules = {"expiry": dates.DATE_RULE, "own_rate": validation(args.RATE), "shift": validation(args.FORWARD)}
    rules |= dict.fromkeys(("own_spot", "own_forward"), validation(args.SPOT))
    page.sheet.validations += [(keys[key], rule) for key, rule in rules.items()]
    page.highlight(keys["expiry"], "[@expiry]<>INT([@expiry])", "moment")
    page.highlight(Area(table.row, 2, table.rows, keys["event"].column - 1), "ISNUMBER([@event])", "bad")
    page.highlight(keys["state"], f'[@state]="{STALE}"', "bad")
