"""The sheets of a workbook file. openpyxl reads the package and knows the formats."""

import re
import warnings
from io import BytesIO
from pathlib import Path
from typing import Any

from openpyxl.packaging.relationship import get_dependents, get_rels_path
from openpyxl.reader.excel import ExcelReader
from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format
from openpyxl.xml.constants import ARC_STYLE, SHARED_STRINGS, SHEET_MAIN_NS
from openpyxl.xml.functions import fromstring

from skewdeck import DeckError, __version__
from skewdeck_workbooks.inputs.cells import Sheet
from skewdeck_workbooks.inputs.files import MOST_CELLS, SAVE_AS, TOO_LARGE, damaged, read_package
from skewdeck_workbooks.inputs.sheet_xml import Context, Style, area, read_sheet, read_strings
from skewdeck_workbooks.inputs.units import is_unit
from skewdeck_workbooks.layout import FORMAT_PROPERTY, FORMAT_VERSION, VERSION_PROPERTY

_MAIN = {"": SHEET_MAIN_NS}
# Excel's built-in formats for East Asian dates, which openpyxl does not list.
_EASTERN_DATES = (*range(27, 37), *range(50, 59))


def read_sheets(path: Path) -> list[Sheet]:
    """Every worksheet but those of results."""
    content = read_package(path)
    try:
        with warnings.catch_warnings(action="ignore"):
            return _sheets(ExcelReader(BytesIO(content), read_only=True, keep_links=False), path)
    except DeckError:
        raise
    except Exception as error:  # zipfile, zlib, the XML parser and openpyxl each fail in ways of their own.
        raise damaged(path) from error


def _sheets(reader: Any, path: Path) -> list[Sheet]:
    reader.read_manifest()
    reader.read_workbook()
    reader.read_custom()
    stamp = _stamp(reader.wb, path)
    settings = fromstring(reader.archive.read(reader.parser.workbook_part_name))
    if SHEET_MAIN_NS not in settings.tag:
        raise DeckError(f"{path.name} is a Strict Open XML workbook. {SAVE_AS}")
    calculation = settings.find("calcPr", _MAIN)
    uncalculated = calculation is not None and calculation.get("fullCalcOnLoad") in ("1", "true")
    context = Context(_strings(reader), _styles(reader.archive), reader.wb.epoch, uncalculated)
    sheets, room = [], MOST_CELLS
    for entry, part in reader.parser.find_sheets():
        if not part.Type.endswith("/worksheet"):
            continue
        sheet = Sheet(entry.name, stamp=stamp, hidden=entry.state != "visible")
        with reader.archive.open(part.target) as source:
            room -= read_sheet(source, sheet, context, room)
        if room < 0:
            raise DeckError(f"{path.name} has more filled cells than the limit of {MOST_CELLS:,}. {TOO_LARGE}")
        _add_excel_tables(reader.archive, part.target, sheet)
        sheets.append(sheet)
    return sheets


def _stamp(workbook: Any, path: Path) -> float | None:
    """The format in which Skewdeck wrote the file, if it did. A newer one is refused."""
    stamps = {stamp.name: str(stamp.value) for stamp in workbook.custom_doc_props}
    if float(stamps.get(FORMAT_PROPERTY, FORMAT_VERSION)) > FORMAT_VERSION:
        raise DeckError(
            f"{path.name} is in a newer format, written by Skewdeck {stamps.get(VERSION_PROPERTY, 'of a later date')}. "
            f"This is Skewdeck {__version__}, which could misread it. Install the newer version."
        )
    return float(stamps[FORMAT_PROPERTY]) if FORMAT_PROPERTY in stamps else None


def _strings(reader: Any) -> list[str]:
    part = reader.package.find(SHARED_STRINGS)
    return read_strings(BytesIO(reader.archive.read(part.PartName[1:]))) if part else []


def _styles(archive: Any) -> list[Style]:
    """Only fonts and number formats are looked at, so an odd fill or border cannot make a file unreadable."""
    if ARC_STYLE not in archive.namelist():
        return []
    root = fromstring(archive.read(ARC_STYLE))
    codes = BUILTIN_FORMATS | dict.fromkeys(_EASTERN_DATES, "yyyy-mm-dd")
    codes |= {int(code.get("numFmtId")): code.get("formatCode") for code in root.iterfind("numFmts/numFmt", _MAIN)}
    strikes = [font.find("strike", _MAIN) for font in root.iterfind("fonts/font", _MAIN)]
    struck = {index for index, on in enumerate(strikes) if on is not None and on.get("val") not in ("0", "false")}
    return [
        _style(codes.get(int(style.get("numFmtId", 0)), "General"), int(style.get("fontId", 0)) in struck)
        for style in root.iterfind("cellXfs/xf", _MAIN)
    ]


def _style(code: str, struck: bool) -> Style:
    positive = re.sub(r"_.|\*.|\[.*?\]", "", code.split(";")[0])
    literal = re.compile(r'"([^"]*)"|\\(.)')
    bare, shown = literal.sub("", positive), "".join(map("".join, literal.findall(positive))).strip()
    if "%" in bare:
        return Style(struck, unit="%")
    is_scaled = bare.rstrip().endswith(",")
    unit = shown if is_unit(shown) and not is_scaled else ""
    return Style(struck, is_date_format(bare), "percent" if unit == "%" else unit)


def _add_excel_tables(archive: Any, target: str, sheet: Sheet) -> None:
    """Note each Excel table by its name, and leave out its row of totals."""
    if not sheet.rows or get_rels_path(target) not in archive.namelist():
        return
    for part in get_dependents(archive, get_rels_path(target)):
        if part.Type.endswith("/table"):
            table = fromstring(archive.read(part.target))
            sheet.excel_tables[table.get("displayName")] = extent = area(table.get("ref"))
            if int(table.get("totalsRowCount", 0)) and (last := extent.rows[-1]) in sheet.rows:
                sheet.rows[last] = {at: cell for at, cell in sheet.rows[last].items() if at not in extent.columns}
                if not sheet.rows[last]:
                    del sheet.rows[last]
