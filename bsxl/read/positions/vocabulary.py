"""The words that a cell may use for a position's side and its kind."""

import re
from functools import lru_cache
from typing import NamedTuple

from bsxl.read.dates import fold
from bsxl.read.symbols import CALL_WORDS, PUT_WORDS

LONG = """long buy buying bought debit bot bto btc purchase purchased b l kauf gekauft compra comprado achat
    achete acquisto 多 多头 买 买入"""
SHORT = """short shorted sell selling sold credit sld sale sto stc s write writes wrote written writer writing
    naked verkauf verkauft geschrieben stillhalter venda venta vendido vente vendu vendita 空 空头 卖 卖出"""
NO_SIDE = """stock stocks share shares shs equity equities stk eq cs common ordinary preferred adr gdr reit
    mlp trust unit units etf etfs etn etp exchange traded mutual fund funds closed end index ind spot
    aktie aktien 股票 option options opt optidx optstk optfut optionen 期权 contract contracts lot lots
    fop fut future futures futidx futstk futcom 期货 crypto american european weekly monthly quarterly
    leap leaps itm otm atm protective married straddle strangle cash margin financing nrml mis cnc mtf
    intraday delivery carryforward security securities listed domestic foreign international us position
    positions holding holdings open opening close closing to on and of bond bonds fixed income"""
SIDES = dict.fromkeys(LONG.split(), 1) | dict.fromkeys(SHORT.split(), -1)
# As a kind, S may be stock, and Venda a put.
SIDE_OR_KIND = {"b", "l", "s"} | (SIDES.keys() & (CALL_WORDS | PUT_WORDS))
KINDS = dict.fromkeys(CALL_WORDS - SIDE_OR_KIND, 1) | dict.fromkeys(PUT_WORDS - SIDE_OR_KIND, -1)
KNOWN = {*SIDES, *KINDS, *NO_SIDE.split()}
PHRASES = {
    r"\b(short|long)[ -](term|dated)\b": "",
    r"\bcovered calls?\b|\bbuy.?write\b|^cc$": "short call",
    r"\bsecured puts?\b|\bcsp\b": "short put",
}
SPREAD = re.compile(r"\b(spread|vertical|condor|(butter)?fly|calendar|diagonal|ratio|collar|combo)s?\b")
SIDE_IN_A_NAME = re.compile(
    r"(?i)\b(long|short|buy|sell|bought|sold|wrote|written|naked|covered call|secured put)\b"
)
LEADING_SIDE = re.compile(r"(?i)(long|short|buy|sell|bought|sold|wrote|written) +")


class Words(NamedTuple):
    side: int = 0  # +1 for long, and -1 for short
    kind: int = 0  # +1 for a call, and -1 for a put
    is_unclear: bool = False  # a word is not understood, or two are at odds


@lru_cache(maxsize=16384)
def read_words(text: str, names_a_kind: bool = False) -> Words:
    text = fold(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text[:200]))
    if SPREAD.search(text):  # any of its legs may be short
        return Words(side=-1, is_unclear=True)
    for phrase, plainly in PHRASES.items():
        text = re.sub(phrase, plainly, text)
    words = set(re.findall(r"[^\W_]+", text))
    unknown = (words - KNOWN) | (words & SIDE_OR_KIND if names_a_kind else set())
    sides = {SIDES[word] for word in words - unknown if word in SIDES and (len(word) > 1 or len(words) == 1)}
    kinds = {KINDS[word] for word in words if word in KINDS}
    return Words(min(sides, default=0), sum(kinds), bool(unknown) or len(sides) > 1)
