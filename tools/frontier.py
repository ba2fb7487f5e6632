"""The picture of steps against error in docs/methods.md."""

from pathlib import Path

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from bsxl.compare.american import american_methods
from bsxl.compare.methods import Method, delta_methods, frontier, price_methods, vol_methods
from bsxl.excel.styles import GREY, SERIES_COLOURS
from bsxl.sheets.template.frontiers import DRAWN_AS_EXACT, crowded, drawn, label


def _panel(axes: Axes, title: str, methods: list[Method], steps: list[int]) -> None:
    best = frontier(methods)
    points = {m: (m.steps.total, 100 * max(m.errors[-1], DRAWN_AS_EXACT)) for m in drawn(methods)}
    axes.loglog(
        *zip(*(points[m] for m in best), strict=True),
        color=SERIES_COLOURS[0],
        label="Frontier: nothing as cheap is better",
    )
    for method, point in points.items():
        leads = method in best
        colour = SERIES_COLOURS[0] if leads else GREY
        axes.plot(*point, "o", color=colour)
        offset, align = ((0, 6), "center") if crowded(method, methods) else ((6, -5), "left")
        axes.annotate(
            label(method).removeprefix("DELTA_"),
            point,
            xytext=(-6, -8) if leads else offset,
            textcoords="offset points",
            ha="right" if leads else align,
            color=colour,
            size=9,
        )
    decades = [10.0**power for power in range(-6, 3, 2)]
    axes.set_yticks(
        [100 * DRAWN_AS_EXACT, *decades],
        ["exact", *(f"{decade:.6f}".rstrip("0").rstrip(".") + "%" for decade in decades)],
    )
    axes.set_xticks(steps, map(str, steps))
    axes.set(title=title, xlim=(0.5 * steps[0], 1.9 * steps[-1]), xlabel="Steps")
    axes.minorticks_off()
    axes.grid(color="#EDEDED")


def draw(path: Path) -> None:
    figure = Figure(figsize=(10, 8), layout="constrained")
    (prices, vols), (american, deltas) = figure.subplots(
        2, 2, sharey="row", width_ratios=(3, 2), height_ratios=(3, 2)
    )
    _panel(prices, "Prices (BS_)", price_methods(), [10, 20, 50, 100, 200, 500, 1000])
    _panel(vols, "Implied vols (IV_)", vol_methods(), [10, 20, 50, 100, 200])
    _panel(american, "American prices (AMERICAN_)", american_methods(), [200, 500, 1000, 5000, 20000])
    _panel(deltas, "Deltas (BS_DELTA_)", delta_methods(), [20, 50, 100])
    prices.set_ylabel("Worst error within 2 sd, as a share of the vol")
    american.set_ylabel("As a share of the strike, or of a delta of 1")
    prices.legend(frameon=False)
    figure.savefig(path, dpi=110)
