"""The cells of an xlsx file.

openpyxl's ordinary mode makes an object for every cell of a merged range, which can be millions.
So the cells are streamed, and the ranges are taken from each sheet's XML.
"""

import io
import re
import warnings
from collections.abc import Iterator
from typing import Any, TypeAlias
from zipfile import ZipFile

from openpyxl.reader.excel import ExcelReader
from openpyxl.utils import range_boundaries

from relcore import ModelError

Rows: TypeAlias = list[list[Any]]  # text, or a spreadsheet's own number, date or truth value

MAX_ROWS, MAX_COLUMNS, MAX_CELLS, MAX_TABLE_BYTES = 250_000, 1000, 5_000_000, 100_000_000
_LAST_ROW = 2**20  # of any sheet
_MAX_SHEETS, _MAX_RANGES, _MAX_STYLE_TAGS = 100, 100_000, 200_000
_MERGED = re.compile(rb"""<(?:\w{1,20}:)?mergeCell\s+ref\s*=\s*["']([$\w:]{1,30})""")
_MAY_BE_LONG = re.compile("sharedStrings|calcChain|pivotCache|chart|media")
_FORMULA = re.compile(rb"[<:]f[\s>/]")


def read_workbook(data: bytes, name: str) -> dict[str, Rows]:
    """Return the rows of each sheet, by its title."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which do not matter
            return dict(_sheets(data))
    except Exception as error:  # openpyxl lets the errors of zip and XML parsers through
        cause = str(error.__cause__ or error)[:200]
        raise ModelError(f"{name} cannot be read as xlsx: {cause}.") from None


def _sheets(data: bytes) -> Iterator[tuple[str, Rows]]:
    parts = _unpacked(data)
    values, formulas = (
        ExcelReader(io.BytesIO(data), read_only=True, data_only=saved, keep_links=False)
        for saved in (True, False)
    )
    formulas.read_manifest()
    formulas.read_workbook()
    paths = {sheet.name: link.target for sheet, link in formulas.parser.find_sheets()}
    if not len(formulas.parser.sheets) == len(set(paths.values())) <= _MAX_SHEETS:
        raise ModelError(f"it has over {_MAX_SHEETS} sheets, or two that are one")
    values.read()
    if computed := {title for title, path in paths.items() if _FORMULA.search(parts[path])}:
        formulas.read()
    room = _Room()
    for sheet in values.wb.worksheets:
        rows = _filled(sheet, formulas.wb[sheet.title] if sheet.title in computed else None, room)
        _merge(rows, _MERGED.findall(parts[paths[sheet.title]]), room)
        yield sheet.title, rows


def _unpacked(data: bytes) -> dict[str, bytes]:
    """Return the parts of the archive, if they are small enough to be parsed."""
    archive = ZipFile(io.BytesIO(data))
    listed = archive.infolist()
    if len(listed) > 100 * _MAX_SHEETS or sum(x.file_size for x in listed) > MAX_TABLE_BYTES:
        raise ModelError(f"it unpacks to over {MAX_TABLE_BYTES // 10**6} MB, or too many parts")
    # Asking for the declared size keeps a part that lies about it from being inflated whole.
    parts = {part.filename: archive.open(part).read(part.file_size) for part in listed}
    tags = {name: part.count(b"<") - part.count(b"</") for name, part in parts.items()}
    if sum(tags.values()) > MAX_CELLS:
        raise ModelError(f"it has over {MAX_CELLS // 2:,} cells. Save the table as CSV")
    for name, part in parts.items():
        if b"<!ENTITY" in part and "media" not in name:
            raise ModelError("its XML declares entities, which no spreadsheet does")
        if "sheet" in name:
            rows, cells = part.count(b"</c></row>"), part.count(b"</c>")
            opened = part.count(b"<row") + part.count(b":row") // 2  # empty rows too
            too_wide = cells > MAX_COLUMNS * (rows + 20) or tags[name] > 2**14 * (opened + 20)
            if rows > MAX_ROWS or opened > _LAST_ROW + 20 or too_wide:
                raise ModelError("a sheet has too many rows or columns")
        elif tags[name] > (4 * MAX_ROWS if _MAY_BE_LONG.search(name) else _MAX_STYLE_TAGS):
            raise ModelError("it has too many styles, names or texts. Save the table as CSV")
    return parts


class _Room:
    """Counts the cells that a workbook spans, empty ones included."""

    left = 4 * MAX_CELLS

    def take(self, cells: int) -> None:
        self.left -= cells
        if self.left < 0:
            raise ModelError("its cells lie too far apart. Save the table as CSV")


def _filled(sheet: Any, formulas: Any, room: _Room) -> Rows:
    """Return the cells up to the last row and column that hold anything."""
    filled = {}
    for number, row in enumerate(_values(sheet, formulas)):
        room.take(len(row) + 5)
        if used := row.count(None) < len(row):
            filled[number] = cells = [
                "" if x is None else x.strip() if isinstance(x, str) else x for x in row
            ]
            while cells and cells[-1] == "":
                cells.pop()
        if number >= (MAX_ROWS if used else _LAST_ROW):
            raise ModelError(f"a sheet has over {MAX_ROWS:,} rows")
    height, width = max(filled, default=-1) + 1, max(map(len, filled.values()), default=0)
    room.take(height * width)
    return [(row := filled.get(n, [])) + [""] * (width - len(row)) for n in range(height)]


def _values(sheet: Any, formulas: Any) -> Iterator[Any]:
    sheet.reset_dimensions()  # which many programs declare wrongly
    if formulas is None:
        yield from sheet.values
        return
    formulas.reset_dimensions()
    for saved, typed in zip(sheet.rows, formulas.values, strict=True):
        # A formula with no saved result must not pass for an empty cell.
        yield [
            formula if cell.value is None and cell.data_type != "str" else cell.value
            for cell, formula in zip(saved, typed, strict=True)
        ]


def _merge(rows: Rows, ranges: list[bytes], room: _Room) -> None:
    """Let a value merged down a column hold for each row, and empty the cells that it covers."""
    if len(ranges) > _MAX_RANGES:
        raise ModelError(f"a sheet has over {_MAX_RANGES:,} merged ranges")
    for text in ranges:
        left, top, right, bottom = range_boundaries(text.decode())
        columns, covered = slice((left or 1) - 1, right), rows[(top or 1) - 1 : bottom]
        first = covered[0][columns] if covered else []
        room.take(len(covered) * (len(first) + 10))
        for row in covered:
            row[columns] = first[:1] + [""] * (len(first) - 1)
