import gc
import os

from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")

# Kernels arrive in the background and change last digits, so only tests/runtime/backends turns them on.
os.environ["BSXL_COMPILE"] = "0"
# Our matrices are small, so BLAS's threads only spin, on cores that the other workers need.
os.environ["OPENBLAS_NUM_THREADS"] = "1"
# Workbooks are millions of small objects. At the default of 700, collecting takes up to a tenth of a test.
gc.set_threshold(100_000)


def pytest_addoption(parser):
    parser.addoption("--full", action="store_true", help="also run the slow tests that are marked `full`")


def pytest_collection_modifyitems(config, items):
    if not config.getoption("--full"):
        config.hook.pytest_deselected(items=[item for item in items if item.get_closest_marker("full")])
        items[:] = [item for item in items if not item.get_closest_marker("full")]
