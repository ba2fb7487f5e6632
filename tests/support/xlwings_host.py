"""xlwings' real UDF call path on any platform, with thin stand-ins for pywin32.

Off Windows `xw.func` does nothing, so calling a decorated function proves nothing. Importing this module
makes xlwings load its Windows engine, which changes xlwings for good: use it in a process of its own.
The tests reach that process through `in_xlwings` in ways.py.
"""

import ctypes
import datetime as dt
import pickle
import sys
import traceback
import types
from unittest import mock

MISSING = -2147352572  # what COM passes for an argument left out


class ComObject:
    pass


def _not_wrapped(value):
    raise ValueError("not a wrapped Python object")


def _stand_ins():
    names = """pythoncom pywintypes win32api win32con win32event win32gui win32process win32timezone win32com
    win32com.client win32com.server win32com.server.dispatcher win32com.server.policy win32com.server.util"""
    modules = {name: mock.MagicMock(name=name) for name in names.split()}
    for name, module in modules.items():
        parent, _, child = name.rpartition(".")
        if parent:
            setattr(modules[parent], child, module)
    modules["pythoncom"].__file__ = "pythoncom.dll"
    modules["win32com.server.util"].unwrap = _not_wrapped
    modules["pywintypes"].TimeType = dt.datetime
    modules["pywintypes"].com_error = modules["pythoncom"].com_error = type("com_error", (Exception,), {})
    modules["pythoncom"].TypeIIDs = {modules["pythoncom"].IID_IDispatch: ComObject}
    for name in ("CDispatch", "CoClassBaseClass", "DispatchBaseClass"):
        setattr(modules["win32com.client"], name, type(name, (ComObject,), {}))
    modules["xlwings._win32patch"] = types.SimpleNamespace(CoClassBaseClass=ComObject)
    return modules


def _load_xlwings():
    import asyncio  # noqa: F401 (these must load while the platform is still the real one)
    import subprocess  # noqa: F401

    import bsxl  # noqa: F401

    if sys.platform == "win32":
        import xlwings

        return xlwings
    import xlwings

    for name in [name for name in sys.modules if name.split(".")[0] == "xlwings"]:
        del sys.modules[name]
    sys.modules.update(_stand_ins())
    ctypes.oledll = ctypes.windll = ctypes.PyDLL = mock.MagicMock()
    with mock.patch.object(sys, "platform", "win32"):
        import xlwings
    return xlwings


xlwings = _load_xlwings()
SERVER = xlwings.com_server.XLPython()


def call(name, *arguments, module="bsxl.udfs"):
    """What the VBA wrapper would get back. A range is a tuple of tuples, as COM gives it."""
    declared = getattr(xlwings.get_udf_module(module, None), name).__xlfunc__["args"]
    return SERVER.CallUDF(module, name, (*arguments, *[MISSING] * (len(declared) - len(arguments))))


def describe(name):
    declared = getattr(xlwings.get_udf_module("bsxl.udfs", None), name).__xlfunc__
    return declared["category"], declared["ret"]["doc"], [(a["name"], a["doc"]) for a in declared["args"]]


def answer(requests):
    """The result for each (name, arguments), or the function's help where the arguments are None."""
    return [describe(name) if args is None else call(name, *args) for name, args in requests]


def call_from_vba(module, name, arguments):
    """With the arguments just as a wrapper passes them, and `...` for one that is left out."""
    return SERVER.CallUDF(module, name, tuple(MISSING if arg is ... else arg for arg in arguments))


def serve():
    """Read pickled requests until the input closes, and write back each one's result or exception."""
    jobs = {"answer": answer, "call_from_vba": call_from_vba}
    while sys.stdin.buffer.peek():
        job, arguments = pickle.load(sys.stdin.buffer)
        try:
            reply = jobs[job](*arguments)
        except Exception as error:
            error.add_note(traceback.format_exc())
            reply = error
        pickle.dump(reply, sys.stdout.buffer)
        sys.stdout.flush()


if __name__ == "__main__":
    serve()
