"""The part of Exotics that has the chances, the digitals and the eight barriers."""

from dataclasses import replace

from bsxl.catalogue import barriers
from bsxl.excel.model import Content, Live
from bsxl.excel.page import Page, validation
from bsxl.excel.styles import AS_TYPED, PERCENT, PRICE, signed
from bsxl.excel.table import Column
from bsxl.formulas.barriers import KNOCKS
from bsxl.sheets.common import KINDS, OPTION, SIGN, checked, fault, option_inputs
from bsxl.sheets.template.comparison import rounded_relative

_MARKET = "[years],[rate],[vol]"
_INPUTS = (
    ("upper", "Upper barrier", 125.0, barriers.BARRIER),
    ("lower", "Lower barrier", 85.0, barriers.BARRIER),
    ("rebate", "Rebate", 0.0, barriers.REBATE),
)
FAULTS = tuple(fault(key, arg, label) for key, label, _, arg in _INPUTS)
_LEVEL = {"up": "[upper]", "down": "[lower]"}
_PASSED = {"up": "[spot]>=[upper]", "down": "[spot]<=[lower]"}


def _above(level: str) -> str:
    return f"PROB_ABOVE([spot],{level},{_MARKET},[div_yield])"


def _vanilla(strike: str, kind: str) -> str:
    return f"BS_EXACT([spot],{strike},{_MARKET},{kind},[div_yield])"


def _touch(way: str, name: str, beyond: str) -> tuple[str, str, str, str]:
    return (
        f"Touches the {name} barrier",
        f"IF({_PASSED[way]},1,MIN(1,2*{beyond}))",
        f"IF({_PASSED[way]},1,PROB_TOUCH([spot],{_LEVEL[way]},{_MARKET},[div_yield]))",
        "Twice the chance of finishing beyond it.",
    )


# What it is, the rule, the accurate value, and the rule in words.
CHANCES = (
    (
        "Finishes above the strike",
        f'MIN(1,BS_DELTA([spot],[strike],{_MARKET},"C",[div_yield]))',
        f"IF([strike]>0,{_above('[strike]')},1)",
        "The call's delta.",
    ),
    _touch("up", "upper", _above("[upper]")),
    _touch("down", "lower", f"(1-{_above('[lower]')})"),
)
DIGITALS = (
    (
        "Pays 1 in cash",
        f"IF([strike]>0,ABS({_vanilla('0.99*[strike]', '[kind]')}-{_vanilla('1.01*[strike]', '[kind]')})"
        '/(0.02*[strike]),"none")',
        f"DIGITAL_PRICE({OPTION})",
        "A spread, 1% either side of the strike.",
    ),
    (
        "Pays the asset",
        f"[spot]*ABS(BS_DELTA({OPTION}))",
        f'DIGITAL_PRICE({OPTION},"asset")',
        "Spot times delta, which is exact.",
    ),
)


def _barrier(knock: str, kind: str, other_kind: str) -> tuple[str, str, str, Content]:
    """Put-call symmetry gives a rule where the option is out of the money at its barrier."""
    way, end = knock.split("-")
    level = _LEVEL[way]
    rule, words = '"none"', ""
    if (way == "down") == (kind == "Call"):
        mirrored = _vanilla(f"{level}^2/[strike]", f'"{other_kind}"')
        rule = f"[strike]/{level}*{mirrored}"
        words = f"Strike/barrier {other_kind.lower()}s at barrier²/strike."
        if end == "out":
            rule, words = _vanilla("[strike]", f'"{kind}"') + f"-{rule}", "The vanilla less the knock-in."
        in_the_money = f"{level}{'>' if way == 'down' else '<'}[strike]"
        rule = f'IF(OR({_PASSED[way]},{in_the_money},[rebate]>0,[strike]=0),"none",{rule})'
    passed = f"Barrier passed: this is {'a vanilla' if end == 'in' else 'the rebate'}."
    return (
        f"{way.title()}-and-{end} {kind.lower()}",
        rule,
        f'BARRIER_PRICE([spot],[strike],{_MARKET},{level},"{knock}","{kind}",[div_yield],[rebate])',
        Live(f'IF([check]<>"OK","",IF({_PASSED[way]},"{passed}","{words}"))'),
    )


def _table(page: Page, key: str, number_format: str, rows: tuple[tuple[str, str, str, Content], ...]) -> None:
    page.table(
        [
            Column(f"{key}_name", key.title(), role="label"),
            Column(f"{key}_rule", "Rule", number_format),
            Column(key, "Accurate", number_format, "key_result"),
            Column("", "Error", signed(PERCENT)),
            Column("", "Function", role="remark", span=2),
            Column("", "The rule", role="remark", span=3),
        ],
        (
            [
                name,
                checked(rule),
                checked(accurate),
                rounded_relative(f"[@{key}_rule]", f"[@{key}]", 4, f"IF([@{key}]<1E-12,0,[@{key}])"),
                next(f.name for f in barriers.FAMILY.functions if f.name in accurate),
                words,
            ]
            for name, rule, accurate, words in rows
        ),
    )


def inputs(page: Page) -> None:
    page.section("Strike and barriers")
    option_inputs(page, {"strike": 100.0})
    for key, label, example, arg in _INPUTS:
        page.input(key, label, example, "currency", AS_TYPED, validation(replace(arg, name=label)))


def results(page: Page) -> None:
    page.section("Risk-neutral chances")
    _table(page, "chance", PERCENT, CHANCES)
    page.section(Live(f'"Digital "&IFERROR(IF({SIGN}>0,"calls","puts"),"options")&", in currency"'))
    _table(page, "digital", PRICE, DIGITALS)
    page.section("Barriers, watched continuously, in currency")
    _table(
        page,
        "barrier",
        PRICE,
        tuple(_barrier(knock, *kinds) for kinds in (KINDS, KINDS[::-1]) for knock in KNOCKS),
    )
    page.line(
        "The barrier rule is exact for a rate equal to the yield. It needs no rebate, and an option that is "
        "out of the money at its barrier. A knock-out pays its rebate at the touch, and a knock-in that "
        "never came pays at expiry. One flat vol prices all of these: a skew moves them.",
        "note",
        lines=2,
    )
