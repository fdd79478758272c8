"""Excel's workbooks. Calamine reads the values, after a survey of what it would hide."""

import io
import zipfile
from typing import Any

from sifcat.files._lines.dates import date_styles
from sifcat.files._lines.sheet import Budget, Sheet, cell_name, parse_xml
from sifcat.files._lines.survey import Survey
from sifcat.files._tables.numbers import UNCALCULATED
from sifcat.files._text import quoted
from sifcat_core import SifcatError


class Xlsx:
    """The sheets of an xlsx or xlsm file."""

    def __init__(self, content: bytes, archive: zipfile.ZipFile, budget: Budget) -> None:
        from python_calamine import CalamineWorkbook

        self._archive, self._budget = archive, budget
        self._parts, self._awaits_calculation = _contents(archive)
        self._text_lengths = _shared_text_lengths(archive)
        self._date_styles = date_styles(archive)
        self._book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        self.names = list(self._parts)

    def sheet(self, name: str) -> Sheet:
        """The sheet of this name."""
        survey = Survey(self._text_lengths, self._date_styles)
        parse_xml(self._archive, self._parts[name], survey.start, text=survey.text)
        self._budget.require_room(survey.height, survey.width)
        self._budget.spend(survey.height * survey.width, survey.characters)
        if survey.impossible_date:
            raise self._no_date(name, f"cell {cell_name(*survey.impossible_date)}")

        if self._awaits_calculation and not survey.has_results:
            # A library that writes formulas may store 0 for each, for Excel to replace.
            survey.failed |= dict.fromkeys(survey.formulas, UNCALCULATED)

        values = self._values(name)
        values += [[]] * (survey.height - len(values))
        rows: list[list[object]] = [[*row, *[""] * (survey.width - len(row))] for row in values]
        for (row, column), failure in survey.failed.items():
            rows[row - 1][column - 1] = failure
        return Sheet(rows, survey.merged)

    def _values(self, name: str) -> list[list[Any]]:
        try:
            return self._book.get_sheet_by_name(name).to_python(skip_empty_area=False)
        except BaseException as error:
            # A panic in Rust is no Exception, and its class cannot be imported.
            if type(error).__name__ not in ("PanicException", "OverflowError"):
                raise
        raise self._no_date(name, "a cell")

    def _no_date(self, name: str, cell: str) -> SifcatError:
        return self._budget.source.error(
            f"{cell} of the sheet {quoted(name)} is formatted as a date or time, but its number "
            "cannot be one. Give it the format General."
        )


def _contents(archive: zipfile.ZipFile) -> tuple[dict[str, str], bool]:
    """Where in the archive each sheet is, and whether the formulas await their calculation."""
    calculation: dict[str, str] = {}
    targets: dict[str, str] = {}
    parts: dict[str, str] = {}

    def start(name: str, attributes: dict[str, str]) -> None:
        tag, plain = name.rpartition(":")[2], {k.split(":")[-1]: v for k, v in attributes.items()}
        if tag == "Relationship":
            targets[plain["Id"]] = "xl/" + plain["Target"].removeprefix("/").removeprefix("xl/")
        elif tag == "sheet" and plain.get("id"):
            parts.setdefault(plain["name"], targets[plain["id"]])
        elif tag == "calcPr":
            calculation.update(plain)

    parse_xml(archive, "xl/_rels/workbook.xml.rels", start)
    parse_xml(archive, "xl/workbook.xml", start)
    return parts, calculation.get("fullCalcOnLoad") in ("1", "true")


def _shared_text_lengths(archive: zipfile.ZipFile) -> list[int]:
    """A text is stored once, however many cells show it."""
    lengths: list[int] = []

    def start(name: str, _: object) -> None:
        if name.rpartition(":")[2] == "si":
            lengths.append(0)

    def text(value: str) -> None:
        if lengths:
            lengths[-1] += len(value)

    for part in archive.namelist():
        if part.lower() == "xl/sharedstrings.xml":
            parse_xml(archive, part, start, text=text)
    return lengths
