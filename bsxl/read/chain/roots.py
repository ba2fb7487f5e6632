"""Each quote's root, which keeps one underlying's options apart from another's."""

from collections import defaultdict

import numpy as np

from bsxl.market.arrays import Floats, Ints, Texts
from bsxl.read.chain.scanned import ScannedChain
from bsxl.read.dates import find_date
from bsxl.read.numbers import read_number
from bsxl.read.source import sheet_of
from bsxl.read.symbols import read_short_symbol, read_symbol
from bsxl.words import plain_name


def read_roots(chain: ScannedChain, strike: Floats, expiry: Floats, sign: Ints) -> Texts:
    table = chain.table
    roots = [contract.root if contract else "" for contract in chain.contracts]
    for role in ("root", "underlying"):
        texts = table.column(role)
        if all(roots) or not table.heading(role):
            continue
        distinct = set(texts)
        if len(distinct) > 1 and len(set(zip(texts, np.nan_to_num(strike), strict=True))) == len(distinct):
            continue  # a code for each contract
        names = {text for text in distinct if text.isdigit() or not (read_number(text) or read_symbol(text))}
        names = {text for text in names if not read_short_symbol(text)}
        if role == "root" or not any(map(str.isdigit, names)):
            roots = [
                root or (text[:40] if text in names else "") for root, text in zip(roots, texts, strict=True)
            ]

    if not all(roots):
        others = _roots_from_titles(chain, expiry, sign)
        roots = [root or other for root, other in zip(roots, others, strict=True)]
    plain = {root: plain_name(root) for root in set(roots)}
    return np.array([plain[root] for root in roots], dtype=object)


def _roots_from_titles(chain: ScannedChain, expiry: Floats, sign: Ints) -> list[str]:
    """From the start of a ticker, or a title, or else the sheet's name if sheets would otherwise mix."""
    table = chain.table
    sections = [chain.runs[run].section for run in chain.run_of.tolist()]
    tickers = table.column("symbol")
    in_tickers = {ticker: read_short_symbol(ticker) for ticker in set(tickers)}
    roots = [in_tickers[ticker] or section.root for ticker, section in zip(tickers, sections, strict=True)]

    names = table.sheet_names
    if len(names) > 1 and not any(roots) and not any(map(find_date, names)) and not table.heading("date"):
        paired = all(len(header.sides) == 2 for header in table.headers)
        clear = (sign != 0) & ~np.isnan(expiry) if sign.any() else ~np.isnan(expiry) & paired
        sheets = [sheet_of(line) for line in table.lines]
        series = set(zip(expiry[clear], sign[clear], np.array(sheets)[clear], strict=True))
        overlap = len(series) > len({one[:2] for one in series})
        if overlap and len({stamp.date.text for stamp in chain.stamps}) < 2:
            roots = [names[sheet - 1] for sheet in sheets]

    # Two blocks with one expiry and different titles are different contracts: weeklies, say, or minis.
    keys = [(root, s.expiry and s.expiry.readings) for root, s in zip(roots, sections, strict=True)]
    tags = defaultdict(set)
    for key, section in zip(keys, sections, strict=True):
        tags[key].add(section.tag)
    return [
        f"{key[0]} {section.tag[:30]}".strip() if len(tags[key]) > 1 else key[0]
        for key, section in zip(keys, sections, strict=True)
    ]
