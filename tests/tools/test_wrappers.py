"""bsxl/udfs and bsxl/api are current, and a search for a function's name leads to all of it."""

import ast
import importlib
import re
import shutil
import subprocess
import sys

from bsxl.catalogue import FUNCTIONS
from tools import ROOT, wrappers


def read(folder):
    return {path: path.read_text("utf-8") for path in (ROOT / folder).glob("*.py")}


def definitions(texts):
    nodes = (node for text in texts for node in ast.parse(text).body)
    return {node.name: node for node in nodes if isinstance(node, ast.FunctionDef)}


def test_the_generated_source_is_up_to_date():
    """If this fails, run `python -m tools.generate --no-workbooks`."""
    assert {name: (ROOT / name).read_text("utf-8") for name in wrappers.on_disk()} == wrappers.sources()


def test_a_search_for_a_name_finds_its_entry_its_udf_and_its_core_function():
    entries = "".join(read("bsxl/catalogue").values())
    udfs, formulas = definitions(read("bsxl/udfs").values()), {}
    for name in FUNCTIONS:
        assert f'"{name}"' in entries
        assert ast.unparse(udfs[name].decorator_list[0]).startswith("xw.func(")
        [(module, core)] = re.findall(
            r"Core function: (bsxl\.formulas\.\S+)\.(\w+)", ast.get_docstring(udfs[name])
        )
        if module not in formulas:
            source = ROOT / importlib.import_module(module).__file__
            formulas[module] = definitions([source.read_text("utf-8")])
        assert core in formulas[module], name


def test_generating_mends_source_that_cannot_be_imported(tmp_path):
    for folder in ("bsxl", "tools"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    (tmp_path / "bsxl/api/prices.py").write_text("<<<<<<< HEAD")
    (tmp_path / "bsxl/api/retired.py").touch()
    shutil.rmtree(tmp_path / "bsxl/udfs")
    subprocess.run(
        [sys.executable, "-c", "from tools import generate; generate.wrappers.write()"],
        cwd=tmp_path,
        check=True,
    )
    for name, text in wrappers.sources().items():
        assert (tmp_path / name).read_text("utf-8") == text
    assert not (tmp_path / "bsxl/api/retired.py").exists()
