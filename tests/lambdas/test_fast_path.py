"""The fast path leaves out the formula's guards, so it must turn away every cell that needs one."""

import pytest

from bsxl.catalogue import FUNCTIONS
from bsxl.catalogue.args import BS_ARGS
from bsxl.lambdas import all_names
from bsxl.lambdas.fast_path import MARGIN
from bsxl.runtime.cells import call_cells
from tests.support.ways import by_lambda, names_only, near


def test_the_exact_price_has_no_guard_on_its_fast_path():
    texts = {name.name: name.text for name in all_names()}
    assert "NORM.S.DIST" in texts["BS_EXACT"]
    assert ("1E-100" in texts["BS_EXACT"], "1E-100" in texts["BSXL.EXACT_PRICE"]) == (False, True)


@pytest.mark.parametrize("name", [name for name, entry in FUNCTIONS.items() if entry.args == BS_ARGS])
def test_either_side_of_the_margin_gives_pythons_answer(name):
    options = []
    for small in (0.0, MARGIN / 2, MARGIN * 2):
        options += [
            [100.0, small, 1.0, 0.05, 0.2, "C", 0.0],
            [100.0, 110.0, small, 0.05, 0.2, "P", 0.0],
            [100.0, 90.0, 1.0, 0.05, small, "C", 0.0],
        ]
    expected = [call_cells(FUNCTIONS[name], option) for option in options]
    # IronCalc's N is off by up to 1e-10 of itself, which a Greek found by bumping magnifies.
    assert by_lambda(names_only(), [(name, o) for o in options]) == near(expected, rel=1e-6, abs=1e-6)
