"""Draw the manual's pictures again: python -m docs.images.make. Needs LibreOffice Calc and pdftoppm."""

import subprocess
import tempfile
from io import BytesIO
from pathlib import Path

from PIL import Image, ImageOps

from skewdeck import analyse
from skewdeck_workbooks.examples import DEFAULT, EXAMPLES
from skewdeck_workbooks.inputs import write_input_workbook
from skewdeck_workbooks.office.fill import fill_template
from skewdeck_workbooks.office.template import write_template
from skewdeck_workbooks.plots import contour_png
from skewdeck_workbooks.report import write_report
from tests.libreoffice import to_pdf


def save(image: Image.Image, name: str) -> None:
    image.convert("RGB").save(Path(__file__).with_name(name), optimize=True)


def first_page(book: Path) -> Image.Image:
    """Without its footer and margins."""
    command = ["pdftoppm", "-png", "-r", "110", "-l", "1", str(to_pdf(book))]
    page = Image.open(BytesIO(subprocess.run(command, capture_output=True, check=True).stdout))
    page = page.crop((0, 0, page.width, page.height - 80))
    return ImageOps.expand(page.crop(ImageOps.invert(page).getbbox()), 16, "white")


def main() -> None:
    results = analyse(EXAMPLES["three-spans"].model)
    save(Image.open(BytesIO(contour_png(results, "ULS hogging", "Mx", 640, 226))), "result.png")
    results = analyse(model := EXAMPLES[DEFAULT].model)
    with tempfile.TemporaryDirectory() as folder:
        write_input_workbook(given := Path(folder, "deck.xlsx"), model, drawn=True)
        write_report(calculation := Path(folder, "deck-calc.xlsx"), results, results.warnings)
        save(first_page(given), "input.png")
        save(first_page(calculation), "summary.png")
        write_template(template := Path(folder, "sheet.xlsx"))
        fill_template(template, given, filled := Path(folder, "design.xlsx"), {})
        save(first_page(filled), "template.png")


if __name__ == "__main__":
    main()
