"""From a file's rows to its forwards, vols and smiles: the whole journey, in `analyse`."""

from collections import Counter

import numpy as np

from bsxl.market.arrays import Flags, Floats, Texts
from bsxl.market.chain import cautions, exercise
from bsxl.market.chain.chain import (
    EXPIRED,
    NO_FORWARD,
    NO_TIME_VALUE,
    OK,
    OUT_OF_REACH,
    TOO_HIGH,
    TOO_LOW,
    Chain,
    Expiry,
    per_quote,
)
from bsxl.market.chain.expiries import find_expiries, settle_forwards
from bsxl.market.chain.screening import screen
from bsxl.market.clock import Clock
from bsxl.market.pricing import USUAL_VOL, Market
from bsxl.market.quotes import Quotes
from bsxl.market.smiles import fit_smile
from bsxl.read.chain.job import Job
from bsxl.read.chain.quote_date import settle_dates
from bsxl.read.chain.reader import read_quotes
from bsxl.read.chain.scan import scan_rows
from bsxl.read.chain.tidy import tidy
from bsxl.read.chain.units import settle_units
from bsxl.read.chain.values import Values
from bsxl.read.source import Rows
from bsxl.words import counted, some


def analyse(rows: Rows, job: Job) -> Chain:
    quotes, clock = _read(rows, job)
    quotes = settle_units(tidy(quotes, job), job)
    quotes.style = exercise.styles(quotes)
    expiries = find_expiries(quotes, clock, job)
    doubted = screen(quotes, expiries, job)
    exercise.assign_dividends(expiries, clock, job)
    settle_forwards(expiries, quotes, job)
    american = exercise.choose_exercise(quotes, expiries, job)
    exercise.shift_forwards(quotes, expiries, american, job)
    market = exercise.market_of(quotes, expiries, american)
    iv, bid_iv, ask_iv = (market.implied_vol(p, job.progress) for p in (quotes.price, quotes.bid, quotes.ask))
    status = _statuses(quotes, market, per_quote(expiries, (e.forward for e in expiries)), iv)
    set_aside = doubted != ""
    status = np.where(set_aside & (iv >= 0), doubted, status)
    iv[set_aside] = bid_iv[set_aside] = ask_iv[set_aside] = np.nan
    delta = market.greeks(iv, job.progress)[:, 1]
    cautions.ragged_prices(quotes, job)
    cautions.below_intrinsic(quotes, expiries, status == TOO_LOW, job)
    cautions.unlikely_spot(expiries, job)
    cautions.dividend_steps(quotes, expiries, job)
    cautions.stale_spot(expiries, american, job)
    cautions.generous_dividends(expiries, job)
    cautions.unlike_the_files_vols(quotes, iv, delta, job)
    counts = Counter(status.tolist())
    others = "; ".join(f"{count:,} {reason}" for reason, count in counts.most_common() if reason != OK)
    job.note(
        f"{counts[OK]:,} of {counted(len(quotes), 'quote')} have a vol"
        + (f". The rest: {others}." if others else ".")
    )
    in_fit, fitted_iv = _fit_smiles(expiries, iv, ask_iv - bid_iv, job)
    return Chain(
        quotes, clock, expiries, market, iv, bid_iv, ask_iv, delta, status, set_aside, in_fit, fitted_iv
    )


def _fit_smiles(expiries: list[Expiry], iv: Floats, spread: Floats, job: Job) -> tuple[Flags, Floats]:
    in_fit, fitted_iv = np.zeros(len(iv), dtype=bool), np.full(len(iv), np.nan)
    for number, e in enumerate(expiries):
        job.progress(f"Fitting smile {number + 1:,} of {len(expiries):,}")
        if e.forward > 0:
            smile = fit_smile(e.strip, iv[e.rows], spread[e.rows], e.forward, e.years)
            in_fit[e.rows], e.fit, e.no_fit, fitted_iv[e.rows] = smile
        else:
            e.no_fit = "It has no forward." if e.years else "It has expired."
    if unfitted := [e for e in expiries if e.forward > 0 and e.fit is None]:
        first = f"For {unfitted[0].name}: " if len(unfitted) > 1 else ""
        job.note(f"{some(e.name for e in unfitted)}: no smile is fitted. {first}{unfitted[0].no_fit}")
    return in_fit, fitted_iv


def _read(rows: Rows, job: Job) -> tuple[Quotes, Clock]:
    values = Values(scan_rows(rows, job), job)
    job.progress(f"Reading {counted(len(values.scan.lines), 'quote')}")
    return settle_dates(read_quotes(values), values)


def _statuses(quotes: Quotes, market: Market, forward: Floats, iv: Floats) -> Texts:
    in_the_money_by = np.maximum(
        quotes.sign * (forward - quotes.strike), quotes.sign * (market.spot - quotes.strike)
    )
    halfway_to_most = (in_the_money_by + np.where(quotes.sign > 0, market.spot, quotes.strike)) / 2
    status = np.where(quotes.price < halfway_to_most, TOO_LOW, TOO_HIGH).astype(object)
    unsolved = np.isnan(iv) & (quotes.price > 0)
    usual = market.price(np.where(unsolved, USUAL_VOL, np.nan))
    status[unsolved & (np.isnan(usual) | ((status == TOO_LOW) & (quotes.price > usual)))] = OUT_OF_REACH
    status[iv == 0] = NO_TIME_VALUE
    status[iv > 0] = OK
    status[np.isnan(forward)] = NO_FORWARD
    status[quotes.status != ""] = quotes.status[quotes.status != ""]
    status[market.years == 0] = EXPIRED
    return status
