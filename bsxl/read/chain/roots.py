"""Each quote's root, which keeps one underlying's options apart from another's."""

from collections import defaultdict

import numpy as np

from bsxl.market.arrays import Floats, Ints, Texts
from bsxl.read.chain.values import Values
from bsxl.read.dates import find_date
from bsxl.read.numbers import read_number
from bsxl.read.reading import sheet_of
from bsxl.read.symbols import read_short_symbol, read_symbol
from bsxl.words import plain_name


def read_roots(values: Values, strike: Floats, expiry: Floats, sign: Ints) -> Texts:
    scan = values.scan
    roots = [contract.root if contract else "" for contract in values.contracts]
    for role in ("root", "underlying"):
        texts = scan.column(role)
        if all(roots) or not scan.heading(role):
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
        others = _roots_from_titles(values, expiry, sign)
        roots = [root or other for root, other in zip(roots, others, strict=True)]
    plain = {root: plain_name(root) for root in set(roots)}
    return np.array([plain[root] for root in roots], dtype=object)


def _roots_from_titles(values: Values, expiry: Floats, sign: Ints) -> list[str]:
    """From the start of a ticker, or a title, or else the sheet's name if sheets would otherwise mix."""
    scan = values.scan
    sections = [scan.runs[run].section for run in scan.run_of]
    tickers = scan.column("symbol")
    in_tickers = {ticker: read_short_symbol(ticker) for ticker in set(tickers)}
    roots = [in_tickers[ticker] or section.root for ticker, section in zip(tickers, sections, strict=True)]

    names = values.job.sheets
    if len(names) > 1 and not any(roots) and not any(map(find_date, names)) and not scan.heading("date"):
        clear = (sign != 0) & ~np.isnan(expiry) if sign.any() else ~np.isnan(expiry) & _paired(values)
        sheets = [sheet_of(line) for line in scan.lines]
        series = set(zip(expiry[clear], sign[clear], np.array(sheets)[clear], strict=True))
        if (
            len(series) > len({one[:2] for one in series})
            and len({s.date.text for s in scan.titles.stamps}) < 2
        ):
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


def _paired(values: Values) -> bool:
    return all(len(run.layout.sides) == 2 for run in values.scan.runs)
