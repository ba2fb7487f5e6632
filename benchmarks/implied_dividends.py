"""Vols on dividends found from the quotes, against the true ones: python -m benchmarks.implied_dividends"""

from collections.abc import Iterator

import numpy as np

from tests.support.american_chains import DAYS, REAL, MadeUp, quarterly, real_errors
from tests.support.shared_data import DATA

CHAINS = 4  # of each kind


def made_up(seed: int) -> dict[str, MadeUp]:
    dice = np.random.default_rng(seed)
    usual = MadeUp(quarterly(int(dice.integers(1, 92)), dice.uniform(0.2, 1.2)), vol=dice.uniform(0.18, 0.5))
    special = (int(dice.integers(10, 150)), dice.uniform(2, 6))
    return {
        "quarterly dividends": usual,
        "a spot that is up to 1% stale": usual._replace(shown_spot=round(dice.uniform(99, 101), 2)),
        "one expiry": usual._replace(days=(int(dice.choice(DAYS[1:5])),)),
        "a borrow of 3 to 50%": usual._replace(borrow=0.03 * 17 ** dice.random()),
        "a special dividend": usual._replace(dividends=(*usual.dividends, special)),
    }


def cases() -> Iterator[tuple[str, np.ndarray]]:
    drawn = [made_up(seed) for seed in range(CHAINS)]
    for kind in drawn[0]:
        yield f"Made up: {kind}", np.concatenate([chains[kind].errors() for chains in drawn])
    if DATA.is_dir():
        yield from ((name, real_errors(name)) for name in REAL)


if __name__ == "__main__":
    for title, errors in cases():
        shown = errors[np.isfinite(errors)]
        figures = f"{np.median(shown):.2f} | {shown.max():.2f} | {np.mean(shown > 0.6):.1%}"
        print(f"| {title} | {len(shown) / len(errors):.0%} | {figures} |", flush=True)
