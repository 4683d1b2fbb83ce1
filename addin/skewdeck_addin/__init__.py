"""Worksheet functions, their installers and the command line."""

import os

# NumPy and SciPy each load an OpenBLAS, whose idle threads spin for 2^n cycles on the cores that the other one needs.
os.environ.setdefault("OPENBLAS_THREAD_TIMEOUT", "4")
