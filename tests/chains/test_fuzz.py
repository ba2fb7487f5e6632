"""However a file is damaged, reading it ends in a result or a message. BSXL_FUZZ sets the rounds."""

import datetime as dt
import io
import os
import random
import re

import numpy as np
import pytest

from bsxl.desk.chain_columns import write_csv
from bsxl.excel.write import to_xlsx
from bsxl.files import Refusal
from bsxl.notes import Notes
from bsxl.sheets.chain import workbook as chain_book
from tests.chains.test_layouts import DATED, UNDATED
from tests.chains.test_saving import WAYS
from tests.support.market import NEAR, PLAIN, TODAY, read

SEEDS = [*DATED.values(), *UNDATED.values()]
PIECES = [
    *(
        "",
        "0",
        "-1",
        "1e20",
        "1e-300",
        "9" * 400,
        "nan",
        "²",
        "٣",
        "1,234",
        "1.234",
        "50%",
        '"',
        "\0",
        "\n",
        ",",
        ";",
    ),
    *(
        "2025-03-14",
        "01/02/03",
        "31/12/99",
        "12/31/2099",
        "1900-01-01",
        "99999",
        "2025-03-14 25:61",
        "Apr 17",
        "Call",
    ),
    *("Puts", "Strike", "Bid", "Ask", "Last", "Expiry", "dte", "rate", "forward", "spot", "Call Bid", "=1+1"),
    *(
        "BTC-26DEC25-0-C",
        "BTC-26XYZ25-5-C",
        "XYZ251340C00000000",
        "XYZ2517D2000-E",
        "SPX",
        "Spot: 1e-9",
        "(99) days",
    ),
]
FLAGS = {
    "date": [TODAY, TODAY, None, NEAR],
    "time": [None, dt.time(15, 59)],
    "expiry": [None, None, None, NEAR],
    "rate": [0.04, 0.04, None, -1.0, 1.0],
    "spot": [None, 2000.0, 1e-9],
    "american": [False] * 15 + [True],
    "date_order": [None] * 5 + ["dmy", "ymd"],
}


def damaged(dice):
    if dice.random() < 0.1:
        data = bytearray(WAYS[dice.choice(["gzip", "zip", "xlsx of text", "utf-16", "cp1252"])](PLAIN))
        for _ in range(dice.randint(1, 3)):
            data[dice.randrange(len(data))] = dice.randrange(256)
        return bytes(data)
    parts = re.split(r"([,;\t|\n])", dice.choice(SEEDS))
    for _ in range(dice.randint(1, 6)):
        i, piece = dice.randrange(min(len(parts), dice.choice([30, 9999]))), dice.choice(PIECES)
        match dice.randrange(5):
            case 0:
                parts[i] = piece
            case 1:
                parts = [piece if part == parts[i] else part for part in parts]
            case 2:
                parts[i : i + dice.choice([1, 20, 9999])] = [piece]
            case 3:
                parts[i:i] = re.split(r"([,;\t|\n])", dice.choice(SEEDS))[: dice.choice([20, 200])]
            case 4:
                parts[i] += piece
    return "".join(parts).encode()


@pytest.mark.full
def test_a_damaged_file_ends_in_a_result_or_a_message():
    rounds, results = int(os.environ.get("BSXL_FUZZ", "400")), 0
    for seed in range(rounds):
        dice = random.Random(seed)
        try:
            chain, _ = read(damaged(dice), **{flag: dice.choice(values) for flag, values in FLAGS.items()})
        except Refusal:
            continue
        results += 1
        write_csv(chain, io.StringIO(), print)
        if results % 20 == 0:
            assert to_xlsx(chain_book.build(chain, Notes(), "chain.csv")).startswith(b"PK")
        assert np.array_equal(chain.status == "ok", chain.iv > 0), seed
    assert rounds / 10 < results < rounds  # both ends are reached
