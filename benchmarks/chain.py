"""Time and memory of `bsxl chain`, on a chain and on ten times it: `python -m benchmarks.chain [FILE]`.

FILE is a chain with OCC symbols, such as a Cboe download. Without one, a synthetic chain of 4,858 quotes is
used. The larger chain repeats the file under ten sets of roots. Times are processor time, which other
work on the machine disturbs less; the command uses one core. Needs Linux or macOS.
"""

import argparse
import datetime as dt
import os
import re
import string
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

import bsxl

IMPORTS = "import bsxl.cli, bsxl.desk.chain"
SYMBOL = re.compile(rb"\b(?=[A-Z]{1,6}\d{6}[CP]\d{8}\b)")


def synthetic() -> bytes:
    lines = ["As of 2026-01-16", "Calls,Bid,Ask,Strike,Puts,Bid,Ask"]
    strikes = 3500.0 + 5 * np.arange(347)
    for days in range(14, 63, 7):
        expiry = dt.date(2026, 1, 16) + dt.timedelta(days)
        vols = 0.2 - 0.4 * np.log(strikes / 4500)
        call, put = (bsxl.bs_exact(4500, strikes, days / 365, 0.04, vols, kind) for kind in "CP")
        for strike, *prices in zip(strikes, call, put, strict=True):
            sides = [
                f"DEMO{expiry:%y%m%d}{kind}{strike * 1000:08.0f},{price * 0.99:.2f},{price * 1.01 + 0.05:.2f}"
                for kind, price in zip("CP", prices, strict=True)
            ]
            lines.append(f",{strike},".join(sides))
    return "\n".join([*lines, ""]).encode()


def calls_alone(count: int) -> bytes:
    """A row a strike is the most that a quote can cost the workbook. Each expiry has 1,000."""
    lines, strikes = ["date,spot,symbol,bid,ask"], 4000.0 + np.arange(1000)
    for week in range(1, count // len(strikes) + 1):
        expiry = dt.date(2026, 1, 16) + dt.timedelta(weeks=week)
        prices = bsxl.bs_exact(4500, strikes, week * 7 / 365, 0.04, 0.2)
        lines += (
            f"2026-01-16,4500,DEMO{expiry:%y%m%d}C{k * 1000:08.0f},{p * 0.99:.2f},{p * 1.01 + 0.05:.2f}"
            for k, p in zip(strikes, prices, strict=True)
        )
    return "\n".join([*lines, ""]).encode()


def measure(arguments: list[str], repeats: int) -> tuple[float, float]:
    """The least processor time in seconds, and the peak memory in MB, of a new Python process."""
    seconds = []
    for _ in range(repeats):
        quiet = subprocess.DEVNULL
        process = subprocess.Popen([sys.executable, *arguments], stdout=quiet, stderr=quiet)
        _, status, usage = os.wait4(process.pid, 0)
        seconds.append(usage.ru_utime + usage.ru_stime)
        if status:
            raise SystemExit(f"Failed: python {' '.join(arguments)}")
    return min(seconds), usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", nargs="?", type=Path)
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--calls", action="store_true", help="use 10,000 and 100,000 calls, with no puts")
    options = parser.parse_args()
    data = options.file.read_bytes() if options.file else synthetic()
    if not SYMBOL.search(data):
        raise SystemExit("The file has no OCC symbols, such as SPX220218C04500000.")
    larger = b"\n".join(SYMBOL.sub(letter.encode(), data) for letter in string.ascii_uppercase[:10])
    if options.calls:
        data, larger = calls_alone(10_000), calls_alone(100_000)
    imports, _ = measure(["-c", IMPORTS], options.repeats)
    print(f"Starting Python and importing: {imports:.2f} s, which the times below leave out.")
    with tempfile.TemporaryDirectory() as folder:
        for suffix in ("csv", "xlsx"):
            results = []
            for chain in (data, larger):
                source, target = Path(folder, "chain.txt"), Path(folder, f"out.{suffix}")
                source.write_bytes(chain)
                command = ["-m", "bsxl", "chain", str(source), "--rate", "4%", "--force", "-o", str(target)]
                seconds, memory = measure(command, options.repeats)
                results.append(seconds - imports)
                print(
                    f"{suffix:5}{len(SYMBOL.findall(chain)):8,} quotes {results[-1]:6.2f} s {memory:6.0f} MB"
                )
            print(f"{suffix:5}ten times the quotes take {results[1] / results[0]:.1f} times as long")


if __name__ == "__main__":
    main()
