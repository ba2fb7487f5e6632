"""Every method's share of a chain's quotes that it prices inside the spread."""

from collections.abc import Mapping

from bsxl.compare.methods import steps_of
from bsxl.excel.model import Content
from bsxl.excel.page import Page
from bsxl.excel.table import Column


def score_tables(page: Page, prices: Mapping[str, Content], vols: Mapping[str, Content]) -> None:
    """Two tables side by side, of shares by function name."""
    top = page.row
    for left, key, shares in ((0, "price", prices), (4, "vol", vols)):
        columns = [
            Column(f"{key}_method", f"{key.title()} by", role="label", span=2 if left else 1),
            Column("", "Steps by hand", "#,##0"),
            Column(f"{key}_score", "Inside the spread", "0%", "key_result"),
        ]
        with page.beside(top, left):
            page.table(columns, [(name, steps_of(name).total, share) for name, share in shares.items()])
