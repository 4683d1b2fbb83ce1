"""Time and memory, measured so that other work on the machine matters little."""

import os
import platform
import subprocess
import sys
import time
import timeit
import tracemalloc
from importlib.metadata import version
from pathlib import Path


def seconds(work):
    """The least processor time of one call, over five batches of at least 0.2 s, or two calls if they are slow."""
    timer = timeit.Timer(work, setup="import gc; gc.enable()", timer=time.process_time)
    calls, first = timer.autorange()
    return min(first, *timer.repeat(4 if first < 2 else 1, calls)) / calls


def seconds_to_run(*arguments):
    """The least time by the clock of five runs of a new Python process, or of two if they are slow."""
    command = [sys.executable, *map(str, arguments)]
    timer = timeit.Timer(lambda: subprocess.run(command, check=True, capture_output=True))
    first = timer.timeit(1)
    return min(first, *timer.repeat(4 if first < 2 else 1, 1))


def megabytes(work):
    """The most that Python and NumPy hold at once."""
    tracemalloc.start()
    try:
        work()
        return tracemalloc.get_traced_memory()[1] / 1e6
    finally:
        tracemalloc.stop()


def shown(duration):
    return f"{duration * 1e3:.3g} ms" if duration < 0.9995 else f"{duration:.3g} s"


def verdict(met):
    return "met" if met else "**not met**"


def machine():
    described = Path("/proc/cpuinfo")
    lines = described.read_text().splitlines() if described.exists() else []
    chip = next((line.partition(": ")[2] for line in lines if line.startswith("model name")), platform.processor())
    return (
        f"{chip}, one thread of {os.cpu_count()}, {platform.system()}, Python {platform.python_version()}, "
        f"NumPy {version('numpy')}, SciPy {version('scipy')}."
    )
