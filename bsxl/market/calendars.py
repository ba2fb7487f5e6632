"""The days on which a market is shut."""

import datetime as dt
from collections.abc import Container

from bsxl.files import Refusal

FRIDAY = 4  # as `date.weekday` counts
# US options exchanges keep the stock exchange's holidays.
_SAME_AS = {"CBOE": "NYSE", "NASDAQ": "NYSE", "US": "NYSE"}


def market_names() -> list[str]:
    """Every name that `holidays_of` takes, in any letter case."""
    import holidays

    return sorted({*holidays.list_supported_financial(), *_SAME_AS})


def holidays_of(market: str, first_year: int, last_year: int) -> list[dt.date]:
    """The weekdays on which a market, such as NYSE, is shut all day, in order. Both years count."""
    import holidays

    name = market.strip().upper()
    if name not in market_names():
        raise Refusal(f"No market is called {market}. These are known: {', '.join(market_names())}.")
    shut = holidays.financial_holidays(_SAME_AS.get(name, name), years=range(first_year, last_year + 1))
    return sorted(day for day in shut if day.weekday() <= FRIDAY)


def last_trading_day(day: dt.date, holidays: Container[dt.date] = ()) -> dt.date:
    """That day, or the latest before it on which the market was open."""
    while day.weekday() > FRIDAY or day in holidays:
        day -= dt.timedelta(1)
    return day
