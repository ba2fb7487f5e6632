"""Machine code for a function, from llvmlite.

numba's own front end is not used: it takes seconds over a kernel, holding the interpreter's lock, and leaves
any kernel with an inner loop unvectorised.
"""

import ctypes
import logging
import os
import struct
import threading
from collections import Counter
from typing import Any

import numpy as np

from bsxl.catalogue.entry import Function
from bsxl.runtime.backends.program import program
from bsxl.runtime.backends.scratch import Row

FEWEST = 512  # rows. Smaller calls never use a kernel, so their last digit cannot depend on what ran before.
WORTH_COMPILING = 30_000  # rows so far, after which a kernel is made in the background
ROWS_A_NODE = 20  # and so many more for each node of the graph, since a long one is slow to compile
WORTH_WAITING = 200_000  # rows in one call, which waits for its kernel


def host() -> tuple[str, str]:
    """This processor's name and features."""
    from llvmlite import binding as llvm

    return llvm.get_host_cpu_name(), llvm.get_host_cpu_features().flatten()


class Kernel:
    def __init__(self, function: Function) -> None:
        from llvmlite import binding as llvm

        from bsxl.runtime.backends import cache
        from bsxl.runtime.backends.vectors import print_vectors

        llvm.initialize_native_target()
        llvm.initialize_native_asmprinter()
        triple, (processor, features) = llvm.get_process_triple(), host()
        register = 8 if "+avx512f" in features else 4 if "+avx" in features else 2
        text, self.lanes = print_vectors(program(function, single=False), register)
        self.source = f"; LLVM {llvm.llvm_version_info} for {triple} {processor} {features}\n{text}"
        target = llvm.Target.from_triple(triple)
        self.machine = target.create_target_machine(processor, features, codemodel="jitdefault", jit=True)
        code = cache.fetch(self.source)
        if code is None:
            module = llvm.parse_assembly(self.source, llvm.create_context())
            module.triple, module.data_layout = self.machine.triple, str(self.machine.target_data)
            module.verify()
            code = self.machine.emit_object(module)
            cache.store(self.source, code)
        self.engine = llvm.create_mcjit_compiler(llvm.parse_assembly(""), self.machine)  # it holds the code
        self.engine.add_object_file(llvm.ObjectFileRef.from_data(code))
        self.engine.finalize_object()
        address = self.engine.get_function_address("many")
        if not address:
            raise RuntimeError("The kernel did not load.")
        self.many = ctypes.CFUNCTYPE(None, ctypes.c_int64, ctypes.c_char_p)(address)

    def __call__(self, rows: int, out: Row, *inputs: Any) -> None:
        """Fill each row of `out`. An input is a float, or contiguous floats; `rows` is at least `lanes`."""
        spread = [np.full(self.lanes, value) if type(value) is float else value for value in inputs]
        table = []
        for value, row in zip(inputs, spread, strict=True):
            table += [row.ctypes.data, 8 * (row is value)]
        start = out.ctypes.data
        for column in range(len(out)):
            table += [start + column * out.strides[0], 8]
        self.many(rows, struct.pack(f"{len(table)}Q", *table))  # ctypes lets other threads run meanwhile


_kernels: dict[Function, Kernel | None] = {}
_rows: Counter[Function] = Counter()
_builders: dict[Function, threading.Thread] = {}
_lock = threading.RLock()  # a signal handler may call in while its thread holds this


def _build(function: Function) -> None:
    try:
        _kernels[function] = Kernel(function)
    except Exception:  # the compiler is missing or broken, and numpy will do
        logging.getLogger("bsxl").info("%s runs on numpy.", function.name, exc_info=True)
        _kernels[function] = None


def _start(function: Function) -> threading.Thread | None:
    with _lock:
        if function not in _builders:
            builder = threading.Thread(target=_build, args=(function,), name="bsxl compiler", daemon=False)
            try:
                builder.start()
            except RuntimeError:  # no threads, as in a browser
                _kernels[function] = None
                return None
            _builders[function] = builder
        return _builders[function]


def kernel(function: Function, rows: int) -> Kernel | None:
    """The kernel for a call of so many rows, or None where numpy should take it."""
    if rows < FEWEST or os.environ.get("BSXL_COMPILE") == "0":
        return None
    if function not in _kernels:
        _rows[function] += rows
        enough = WORTH_COMPILING + ROWS_A_NODE * len(program(function, single=False).inputs[0].graph.nodes)
        builder = _start(function) if _rows[function] >= enough else None
        if builder and rows >= WORTH_WAITING:
            builder.join()
    return _kernels.get(function)


def _finish_building() -> None:
    """A forked process would inherit the locks of a compiler that no longer runs."""
    _lock.acquire()  # until the fork is over, so that no other build starts
    for builder in list(_builders.values()):
        if builder is not threading.current_thread():
            builder.join()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(before=_finish_building, after_in_parent=_lock.release, after_in_child=_lock.release)
