"""`python -m skewdeck_workbooks.examples FOLDER` writes every example's workbook there."""

import sys
from pathlib import Path

from skewdeck_workbooks.examples import EXAMPLES
from skewdeck_workbooks.inputs import write_input_workbook

if __name__ == "__main__":
    for name, example in EXAMPLES.items():
        write_input_workbook(Path(sys.argv[1], f"{name}.xlsx"), example.model, drawn=True)
