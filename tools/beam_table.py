"""Reads a table of beam tests as spreadsheets save it."""

import csv
import io
import math
import sys
from dataclasses import dataclass
from pathlib import Path


@dataclass
class Table:
    path: Path
    separator: str
    header: list[str]
    rows: list[list[str]]
    lines: list[int]

    def column(self, name: str) -> int:
        names = [cell.strip() for cell in self.header]
        found = [n for n, cell in enumerate(names) if cell == name] or [
            n for n, cell in enumerate(names) if cell.lower() == name.lower()
        ]
        if len(found) != 1:
            sys.exit(f"{self.path}:1: {'two columns are' if found else 'no column is'} named {name}")
        return found[0]

    def number(self, row: int, name: str, blank: float | None = None) -> float:
        text = self.rows[row][self.column(name)].strip()
        if not text and blank is not None:
            return blank
        try:
            value = float(text if self.separator == "," else text.replace(",", "."))
        except ValueError:
            value = math.nan
        if not (math.isfinite(value) and value >= 0):
            sys.exit(f"{self.path}:{self.lines[row]}: {name}: {text!r} is not a number of zero or more")
        return value


def decoded(data: bytes) -> str:
    if data[:2] in (b"\xff\xfe", b"\xfe\xff"):
        return data.decode("utf-16", errors="replace")
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        return data.decode("cp1252", errors="replace")


def read_table(path: Path) -> Table:
    try:
        text = decoded(path.read_bytes())
    except OSError as error:
        sys.exit(f"{path}: {error.strerror}")
    separator = max(",;\t", key=text.lstrip().partition("\n")[0].count)
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=separator)
    try:
        filled = [(reader.line_num, row) for row in reader if any(cell.strip() for cell in row)]
    except csv.Error as error:
        sys.exit(f"{path}:{reader.line_num}: {error}")
    if not filled:
        sys.exit(f"{path}: the file is empty")
    header = filled[0][1]
    for line, row in filled:
        if len(row) != len(header):
            sys.exit(f"{path}:{line}: {len(row)} cells, where the header has {len(header)}")
    return Table(path, separator, header, [row for _, row in filled[1:]], [line for line, _ in filled[1:]])
