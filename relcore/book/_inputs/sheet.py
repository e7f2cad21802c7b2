"""The cells of a CSV or xlsx file, however it was saved, and numbers however they were typed."""

import csv
import io
import re
import sys
import warnings
import zipfile
from collections.abc import Callable, Iterable
from decimal import Decimal
from pathlib import Path
from typing import Any, TypeAlias

import openpyxl

from relcore import ModelError

from .files import MAX_BYTES, decode, read_bytes
from .parameters import NUMBER

Rows: TypeAlias = list[list[Any]]  # text, or a spreadsheet's own number, date or truth value

_MAX_ROWS, _MAX_COLUMNS = 5000, 300  # as far as a sheet is searched
_EITHER = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")  # 1,200 may be 1200 or 1.2


def read_sheet(path: Path, score: Callable[[Rows], int], encoding: str | None) -> tuple[Rows, str]:
    """Return the rows and the delimiter, chosen so that `score` finds the most known headings."""
    data = read_bytes(path)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise ModelError(f"{path.name} is an old or locked Excel file. Save it as xlsx or CSV.")
    if data.startswith(b"PK\x03\x04"):
        sheets = {name: rows for name, rows in _workbook(data, path.name).items() if score(rows)}
        if len(sheets) > 1:
            raise ModelError(f"{path.name} has tables on sheets {list(sheets)}. Keep one.")
        return next(iter(sheets.values()), []), ""
    text, guessed = decode(data, path.name, encoding)
    if guessed:
        print(f"Reading {path.name} as Windows-1252; --encoding sets another.", file=sys.stderr)

    def split(delimiter: str) -> Rows:
        reader = csv.reader(
            io.StringIO(text, newline=None), delimiter=delimiter, skipinitialspace=True
        )
        try:
            return [[cell.strip() for cell in row] for row in reader]
        except csv.Error as error:
            raise ModelError(f"{path.name}, row {reader.line_num}: {error}.") from None

    # A lone column ties, and the semicolon then leaves its decimal commas whole.
    return max(((split(d), d) for d in ";,\t|"), key=lambda option: score(option[0]))


def _workbook(data: bytes, name: str) -> dict[str, Rows]:
    try:
        unpacked = sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(data)).infolist())
        if unpacked > 10 * MAX_BYTES:
            raise ModelError(f"it unpacks to more than {10 * MAX_BYTES // 10**6} MB")
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which do not matter
            values, formulas = (
                openpyxl.load_workbook(io.BytesIO(data), data_only=flag) for flag in (True, False)
            )
        return {sheet.title: _cells(sheet, formulas[sheet.title]) for sheet in values.worksheets}
    except Exception as error:  # openpyxl lets the errors of zip and XML parsers through
        raise ModelError(f"{name} cannot be read as xlsx: {error}.") from None


def _cells(sheet: Any, formulas: Any) -> Rows:
    used = [cell for cell in formulas._cells.values() if cell.value is not None]
    height, width = (max((getattr(c, side) for c in used), default=0) for side in ("row", "column"))
    if height > _MAX_ROWS or width > _MAX_COLUMNS:
        raise ModelError(f"a sheet has over {_MAX_ROWS} rows or {_MAX_COLUMNS} columns")
    rows: Rows = [[""] * width for _ in range(height)]
    for cell in used:
        saved = sheet.cell(cell.row, cell.column)
        # A formula with no saved result must not pass for an empty cell.
        value = cell.value if saved.value is None and saved.data_type != "str" else saved.value
        rows[cell.row - 1][cell.column - 1] = value.strip() if isinstance(value, str) else value
    for merged in sheet.merged_cells.ranges:  # a value merged down a column holds for each row
        for row in rows[merged.min_row : merged.max_row] if merged.min_col <= width else []:
            row[merged.min_col - 1] = rows[merged.min_row - 1][merged.min_col - 1]
    return [["" if cell is None else cell for cell in row] for row in rows]


def _bare(text: str) -> str:
    text = text.replace("\N{MINUS SIGN}", "-").removesuffix("%").strip()
    return re.sub(r"(?<=\d)[\s'’](?=\d{3}(?!\d))", "", text)


def decimal_mark(cells: Iterable[Any], delimiter: str) -> str | None:
    """Return the decimal mark that a table's unambiguous numbers use, if they agree on one."""
    texts = [_bare(cell) for cell in cells if isinstance(cell, str)]
    marks = {_own_mark(text) for text in texts if not _EITHER.fullmatch(text)} - {None}
    if not marks and delimiter == ",":
        return "."
    return marks.pop() if len(marks) == 1 else None


def _own_mark(text: str) -> str | None:
    used = re.findall(r"[.,]", text)
    if len(set(used)) == 1 < len(used):  # 1,200,000
        return "." if used[0] == "," else ","
    return used[-1] if used else None


def read_number(cell: str, mark: str | None) -> str:
    """Rewrite a number in Python's spelling. Text that is no number is returned as it is."""
    text = _bare(cell)
    if not _EITHER.fullmatch(text):
        mark = _own_mark(text) or "."
    elif mark is None:
        whole, fraction = re.split(r"[.,]", text)
        raise ModelError(f"{cell!r} is ambiguous. Write {whole}{fraction} or {text}0.")
    group = "," if mark == "." else "."
    if re.match(rf"[-+]?[1-9]\d{{0,2}}(\{group}\d{{3}})+($|\{mark}\d*$)", text):
        text = text.replace(group, "")
    text = text.replace(mark, ".")
    if not NUMBER.fullmatch(text):
        return cell
    return str(Decimal(repr(float(text))) / 100) if cell.endswith("%") else text
