"""What a column's heading means, in the vocabulary of one kind of table."""

import re
from collections.abc import Iterable, Mapping, Sequence

from bsxl.read.dates import fold

LONGEST_HEADING = 120
REWORDED = 100  # added to the rank of a heading that has to be reworded, so that any exact one beats it
SMALL_WORDS = {"the", "of", "this", "that", "for", "a", "an", "in", "on", "at", "its", "across", "all"}

OPTION_HEADINGS = {  # chains and positions share these
    "strike": "strike strikes strk strkpr strikepr exercise exe k basispreis ausubungspreis "
    "prixexercice exercice ejercicio exercicio uitoefenprijs 行权价 执行价 行使价 権利行使価格 "
    "行权价格 执行价格 履約價",
    "expiry": "expiry expiration expirydate expirationdate expdate exp expires expire expiredate expirdate "
    "exdate expirydt xprydt maturity maturitydate lasttradedateorcontractmonth verfall verfallstag "
    "verfalldatum verfallsdatum falligkeit echeance vencimento vencimiento validade scadenza 到期日 "
    "matdt 到期日期 契約到期日 expiresat contractdate expirymonth expirationmonth contractmonth month",
    "days": "dte days daystoexpiry daystoexpiration daystoexp daystomaturity daysleft",
    "spot": "spot underlyingprice underlyinglast underlyinglastprice underlyingvalue underlyingclose "
    "activeunderlyingprice stockprice stkpx undprice undrlygpric indexprice indexlevel underlyingassetprice "
    "underlyingstockprice underlyingindexprice underlyingclosingprice underlyinglevel 标的价格",
    "iv": "iv impliedvolatility impliedvol implvolatility implvol markiv midiv ivm iv报价",
}


def words_of(heading: str) -> list[str]:
    """The words of "Strike Price ($)", "strike_price" or "strikePrice", in lower case."""
    if len(heading) > LONGEST_HEADING:
        return []
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading)
    return re.findall(r"[^\W\d_]+|%", fold(spaced))


class Vocabulary:
    """Each role's headings, best first, with their words run together.

    Only a whole heading matches, so that "Bid Size" and "Underlying Bid" are never taken for the bid. Words
    of `filler` may stand in any heading, and so may those of `prose` in one that is written as a sentence.
    """

    def __init__(self, headings: Mapping[str, str], filler: Iterable[str] = (), prose: Iterable[str] = ()):
        self.ranks = {role: {key: i for i, key in enumerate(keys.split())} for role, keys in headings.items()}
        self.filler = set(filler)
        self.prose = SMALL_WORDS | set(prose)

    def match(self, words: Sequence[str]) -> dict[str, int]:
        """The roles that these words may name, each with a rank: the lower, the surer."""
        for looseness, wording in enumerate(self._wordings(words)):
            plain = "".join(word for word in wording if word not in self.filler)
            for key in ("".join(wording), plain, re.sub("(price|px)$", "", plain)):  # the last for BIDPRICE
                if found := {role: ranks[key] for role, ranks in self.ranks.items() if key in ranks}:
                    return {role: rank + REWORDED * looseness for role, rank in found.items()}
        return {}

    def roles(self, heading: str) -> dict[str, int]:
        return self.match(words_of(heading))

    def _wordings(self, words: Sequence[str]) -> Iterable[Sequence[str]]:
        """The words as they stand; then "price of the underlying" as "underlying price", and as it is."""
        yield words
        if self.prose.isdisjoint(words):
            return
        turn = words.index("of") if "of" in words else 0
        for wording in ([*words[turn:], *words[:turn]], words):
            kept = [word for word in wording if word not in self.prose]
            if len(kept) > 1 or (kept and len(kept[0]) > 1):  # "A K" is no strike
                yield kept
