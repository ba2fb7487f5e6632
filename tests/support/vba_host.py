"""The VBA of a built file, run by pyOpenVBA against xlwings' real call path in a second process.

Only what needs Windows is stood in for: the registry, the two DLL calls, and COM's packing of values.
"""

import contextlib
import re
import tempfile
from pathlib import Path
from unittest import mock

from pyopenvba import ExcelFile, VBAModuleKind
from pyopenvba.formula._calc import evaluator, nodes, values
from pyopenvba.interpreter._objects import VBAObject, method
from pyopenvba.interpreter._values import EMPTY, MISSING, VBAArray, VBAErrorValue, error

from bsxl.runtime.arguments import ERROR_BASE
from tests.support.openvba_engine import as_error, as_rows, cells
from tests.support.ways import in_xlwings

INSTALLED = {"Command": "python", "Folder": r"C:\bsxl"}
_DECLARE = re.compile(r"^\s*Private Declare .*$", re.M)
_WINDOWS = """
Public Machine As Object
Public Sub Attach(ByVal standIn As Object)
    Set Machine = standIn
End Sub
Public Function GetSetting(application, section, key, fallback)
    GetSetting = Machine.Setting(application, section, key, fallback)
End Function
Public Function LoadLibraryA(ByVal fullName As String) As Long
    LoadLibraryA = Machine.Load(fullName)
End Function
Public Function XLPyDLLActivateAuto(ByRef server As Variant, ByVal commandLine As String, ByVal mode As Long)
    XLPyDLLActivateAuto = Machine.Start(commandLine, mode)
    If XLPyDLLActivateAuto = 0 Then Set server = Machine Else server = "The process exited."
End Function
"""


def modules(data, suffix):
    """The source of each module in a file's bytes, and the names of the standard ones."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "file" + suffix)
        path.write_bytes(data)
        with ExcelFile(path) as host:
            found = host.vba_project().modules
            return {m.name: m.source for m in found}, [
                m.name for m in found if m.kind is VBAModuleKind.standard
            ]


def _to_com(value):
    """What pywin32 makes of a Variant."""
    if isinstance(value, VBAArray):
        items = tuple(map(_to_com, value.elements()))
        height = value.bounds[0][1] - value.bounds[0][0] + 1
        return items if value.dimensions == 1 else tuple(items[row::height] for row in range(height))
    if isinstance(value, VBAErrorValue):
        return ERROR_BASE + value.number
    assert not isinstance(value, VBAObject), "a range must cross as its Value2"
    return ... if value is MISSING else None if value is EMPTY else value


def as_variant(value, base=0):
    """What pywin32 makes of a result: a list of lists is one array of two dimensions."""
    if not isinstance(value, list):
        return value
    if not isinstance(value[0], list):
        return VBAArray([(base, base + len(value) - 1)], items=list(value))
    bounds = [(base, base + len(value) - 1), (base, base + len(value[0]) - 1)]
    return VBAArray(bounds, items=[cell for column in zip(*value, strict=True) for cell in column])


class Machine(VBAObject):
    """Windows and the COM server, as the VBA sees them."""

    def __init__(self, settings=INSTALLED):
        self.settings = settings
        self.has_dll = self.has_python = True
        self.loaded, self.started = [], []

    @method
    def Setting(self, application, section, key, fallback):
        return self.settings.get(key, fallback) if (application, section) == ("bsxl", "Python") else fallback

    @method
    def Load(self, path):
        self.loaded.append(path)
        return float(self.has_dll)

    @method
    def Start(self, command, mode):
        self.started.append((command, mode))
        return float(not self.has_python)

    @method
    def CallUDF(self, module, name, arguments):
        try:
            return as_variant(in_xlwings("call_from_vba", module, name, _to_com(arguments)))
        except AttributeError as fault:
            raise error(440, str(fault)) from fault


def attach(app, data, suffix, machine):
    """Load a file's standard modules into an instance of pyOpenVBA's Excel."""
    sources, standard = modules(data, suffix)
    for name in standard:
        app.add_module(_DECLARE.sub("", sources[name]), name=name)
    app.add_module(_WINDOWS, name="Windows")
    app.run("Attach", machine)
    return app


@contextlib.contextmanager
def cells_call_vba(app):
    """Let formulas call the VBA functions, as Excel's do. Yields the names called."""
    own_call, called = evaluator.Context._call, []

    def argument(context, node):
        if isinstance(node, nodes.Missing):
            return MISSING
        value = context.evaluate(node)
        if isinstance(value, values.Reference):
            area = value.area
            return cells(app.sheet(area.sheet), area.top - 1, area.left - 1, area.bottom - 1, area.right - 1)
        if isinstance(value, values.Array):
            return as_variant([list(map(scalar, row)) for row in value.rows], base=1)
        return scalar(value)

    def scalar(value):
        if isinstance(value, values.CellError):
            return as_error(value.code)
        return EMPTY if isinstance(value, values.Empty) else value

    def call(context, node):
        if app.interpreter.modules["bsxlfunctions"].procedure(node.function) is None:
            return own_call(context, node)
        called.append(node.function)
        result = app.interpreter.run(node.function, [argument(context, arg) for arg in node.args])
        rows = [
            [values.CellError(c) if str(c).startswith("#") else c for c in row] for row in as_rows(result)
        ]
        return values.Array(rows) if isinstance(result, VBAArray) else rows[0][0]

    with mock.patch.object(evaluator.Context, "_call", call):
        yield called
