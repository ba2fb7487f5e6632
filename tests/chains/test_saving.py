"""The same chain, saved in the many ways that people and spreadsheets save it."""

import csv
import datetime as dt
import gzip
import io
import re
import zipfile

import openpyxl
import pytest

from bsxl.files import Refusal
from bsxl.read import limits
from bsxl.read.source import load
from tests.support.market import (
    FAR,
    FIXTURES,
    HEADER,
    NEAR,
    PLAIN,
    ROW,
    TODAY,
    assert_true_vols,
    options,
    read,
    refusal,
    stacked,
)


def resaved(text, **dialect):
    stream = io.StringIO()
    csv.writer(stream, **dialect).writerows(csv.reader(io.StringIO(text)))
    return stream.getvalue()


def zipped(**members):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return stream.getvalue()


def workbook(**sheets):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(stream)
    return stream.getvalue()


WAYS = {
    "as it is": lambda text: text,
    "crlf": lambda text: text.replace("\n", "\r\n"),
    "cr": lambda text: text.replace("\n", "\r"),
    "no last line end": str.rstrip,
    "blank lines": lambda text: "\n\n" + text.replace("\n", "\n\n"),
    "capitals": str.upper,
    "all quoted": lambda text: resaved(text, quoting=csv.QUOTE_ALL),
    "tabs": lambda text: resaved(text, delimiter="\t"),
    "bars": lambda text: resaved(text, delimiter="|"),
    "sep line": lambda text: "sep=;\n" + resaved(text, delimiter=";"),
    "decimal commas": lambda text: resaved(text, delimiter=";").translate(str.maketrans(",.", ".,")),
    "empty columns": lambda text: "".join(f",{line},,\n" for line in text.splitlines()),
    "title and footer": lambda text: f"My café's options\n\n{text}\nTotal,,36\nData may be delayed.\n",
    "twice over": lambda text: text + text,
    "gzip": lambda text: gzip.compress(text.encode()),
    "zip": lambda text: zipped(chain=text),
    "each line in one cell": lambda text: "".join(
        '"' + line.replace('"', '""') + '"\n' for line in text.splitlines()
    ),
    "xlsx of whole lines": lambda text: workbook(Data=[[line] for line in text.splitlines()]),
    "xlsx of text": lambda text: workbook(Data=csv.reader(io.StringIO(text))),
} | {
    encoding: lambda text, encoding=encoding: f"Café\n{text}".encode(encoding)
    for encoding in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "mac-roman")
}


@pytest.mark.parametrize("way", WAYS)
@pytest.mark.parametrize("fixture", ["stacked.csv", "side_by_side.csv", "blocks.csv"])
def test_a_fixture_gives_the_true_vols_however_it_is_saved(fixture, way):
    assert_true_vols(read(WAYS[way]((FIXTURES / fixture).read_text()))[0])


@pytest.mark.parametrize(
    "spelling",
    [
        *("%m/%d/%Y", "%d/%m/%Y", "%m/%d/%y", "%d.%m.%y", "%Y/%m/%d", "%Y%m%d", "%y%m%d", "%d-%b-%y"),
        *("%a %b %d %Y", "%A, %B %d, %Y", "%dth %B %Y", "%Y-%b-%d", "%Y年%m月%d日", "%Y-%m-%dT00:00:00Z"),
    ],
)
def test_date_spellings(spelling):
    row = f'"{TODAY:{spelling}}",XYZ,"{{o.expiry:{spelling}}}",{{o.strike}},{{o.word}},{{o.bid}},{{o.ask}}'
    assert_true_vols(read(HEADER + stacked(row))[0])


def test_chinese_headings_in_a_chinese_encoding():
    text = "日期,root,到期日,行权价,类型,买价,卖价\n" + stacked(ROW)
    assert_true_vols(read(text.encode("gb18030"))[0])


def test_a_workbook_with_typed_cells_and_a_sheet_for_each_kind():
    def rows(sign):
        return [["Date", "Expiry", "Strike", "Bid", "Ask"]] + [
            [dt.datetime(2025, 3, 14), o.expiry, o.strike, o.bid + 0.001, o.ask - 0.001]
            for o in options()
            if o.sign == sign
        ]

    chain, notes = read(workbook(Notes=[["Read me"]], Calls=rows(1), Puts=rows(-1)))
    assert_true_vols(chain)
    assert "does not label" not in notes


def test_a_workbook_with_a_sheet_for_each_expiry():
    sheets = {
        str(expiry): [["Strike", "Type", "Last"]] + [[o.strike, o.word, o.mid] for o in options(expiry)]
        for expiry in (NEAR, FAR)
    }
    assert_true_vols(read(workbook(**sheets), date=TODAY)[0])


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b"%PDF-1.7", "PDF"),
        (b"\xd0\xcf\x11\xe0\xa1", ".xls"),
        (b'{"options": []}', "JSON"),
        (b"<!DOCTYPE html><p>Access denied", "web page"),
        (zipped(a="1", b="2"), "2 files"),
        (workbook(Data=[[1]])[:-40], "damaged"),
        (zipped(**{"[Content_Types].xml": "<"}), "damaged"),
        (b"," * 300_000, "characters long"),
        (HEADER, "no option quotes"),
        ("Strike,Volume\n100,5\n", "nearest is line 1"),
        (PLAIN.replace("XYZ", '"XYZ', 1), "line 2 is never closed"),
    ],
    ids=lambda value: value if len(value) < 25 and isinstance(value, str) else "",
)
def test_what_is_no_chain_is_refused_by_name(data, cause):
    assert cause in refusal(data)


def test_a_file_past_the_size_limit_is_refused_unread(tmp_path):
    with (tmp_path / "big.csv").open("wb") as stream:
        stream.truncate(limits.MAX_BYTES + 1)
    with pytest.raises(Refusal, match="100 MB"):
        load(tmp_path / "big.csv")


@pytest.mark.parametrize("pack", [gzip.compress, lambda data: zipped(**{"[Content_Types].xml": data})])
def test_the_size_limit_applies_to_the_unpacked_file(pack, monkeypatch):
    monkeypatch.setattr("bsxl.read.source.MAX_BYTES", 10_000)
    assert "holds more than" in refusal(pack(b" " * 10_001))


def test_the_limit_on_quotes_counts_both_sides_of_a_row(monkeypatch):
    monkeypatch.setattr("bsxl.read.scanner.MAX_RECORDS", 35)
    assert re.search("more than 35 quotes", refusal((FIXTURES / "side_by_side.csv").read_bytes()))


def test_far_too_many_quotes_are_refused_before_any_is_read():
    with pytest.raises(Refusal, match="500,000 rows"):
        load(b"strike,bid,ask\n" + b"100,1,2\n" * 600_000)
