"""From a workbook to lines of tab-separated cells, which are then read like any text."""

import io
import re
import zipfile
import zlib
from collections.abc import Iterable

import attrs

from sifcat.files._decode import plain_signs
from sifcat.files._numbers import is_number
from sifcat.files._source import Source
from sifcat.files._text import listed, quoted
from sifcat_core.errors import SifcatError

_ZIP = b"PK\x03\x04"
_XLS = b"\xd0\xcf\x11\xe0"
_ZIP_ERRORS = (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError)
_MAX_CELLS = 50_000_000
_LAST_CELL = re.compile(rb'<dimension ref="\w+:([A-Z]+)(\d+)"')
_ERROR_CELL = re.compile(rb'(<c [^<>]*)\bt="e"')
_UNCALCULATED_CELL = re.compile(rb'<c (r="\w+")[^<>]*><f>[^<]*</f>(?:<v ?/>|<v></v>)?</c>')


def is_workbook(content: bytes) -> bool:
    """Whether the content is xlsx, xlsb, ods or xls, whatever the file is called."""
    return content.startswith((_ZIP, _XLS))


def sheet_lines(
    content: bytes, source: Source, sheet: str | int | None
) -> tuple[Source, list[str]]:
    """The rows of the given sheet, or of the only one that holds a table."""
    from python_calamine import CalamineError, CalamineWorkbook

    try:
        if content.startswith(_ZIP):
            content = _checked_archive(content, source)
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        names = book.sheet_names if sheet is None else [_find(sheet, book.sheet_names, source)]
        sheets = {
            name: list(map(_line, book.get_sheet_by_name(name).to_python(skip_empty_area=False)))
            for name in names
        }
    except SifcatError:
        raise
    except (CalamineError, *_ZIP_ERRORS):
        raise source.error(
            "is damaged, has a password or is not a workbook. Save it again as xlsx or CSV."
        ) from None

    if len(names) > 1:
        names = [name for name in names if _holds_table(sheets[name])]
    if not names:
        raise source.error("no sheet holds a table. It needs a column of x and one of stress.")
    if len(names) > 1:
        raise source.error(
            f"several sheets hold data: {listed(map(quoted, names))}. Choose one with --sheet."
        )
    return attrs.evolve(source, sheet=names[0]), [*sheets[names[0]], ""]


def _find(sheet: str | int, names: list[str], source: Source) -> str:
    for name in names:
        if isinstance(sheet, str) and name.strip().casefold() == sheet.strip().casefold():
            return name
    if str(sheet).isdecimal() and 1 <= int(sheet) <= len(names):
        return names[int(sheet) - 1]
    raise source.error(
        f"there is no sheet {quoted(str(sheet))}. The sheets are {listed(map(quoted, names))}."
    )


def _checked_archive(content: bytes, source: Source) -> bytes:
    """The archive, if it is of a safe size, with its failed formulas turned into text.

    Calamine gives them as empty cells, and a row of those would be skipped without a word.
    """
    result = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as archive, zipfile.ZipFile(result, "w") as copy:
        members = {member.filename: member for member in archive.infolist()}
        source.check_size(sum(m.file_size for m in members.values()), "the unpacked workbook")
        for name, member in members.items():
            part = archive.read(member)
            if name.startswith("xl/worksheets/") and name.endswith(".xml"):
                _check_extent(part, source)
                if b't="e"' in part:
                    part = _ERROR_CELL.sub(rb'\1t="str"', part)
                if b"<f>" in part:
                    part = _UNCALCULATED_CELL.sub(_mark_uncalculated, part)
            copy.writestr(name, part)
    return result.getvalue()


def _mark_uncalculated(cell: re.Match[bytes]) -> bytes:
    if b't="str"' in cell[0]:
        return cell[0]  # Its result is the empty text.
    return b'<c %s t="str"><v>#UNCALCULATED!</v></c>' % cell[1]


def _check_extent(sheet: bytes, source: Source) -> None:
    """Calamine fills the whole rectangle of a sheet, so one far cell can exhaust the memory."""
    if last := _LAST_CELL.search(sheet, 0, 5000):
        columns = sum(26**i * (letter - ord("@")) for i, letter in enumerate(last[1][::-1]))
        if columns * int(last[2]) > _MAX_CELLS:
            raise source.error(
                f"a sheet reaches to cell {(last[1] + last[2]).decode()}, which is too far. "
                "Copy the table to a new workbook."
            )


def _line(row: Iterable[object]) -> str:
    return "\t".join(map(_cell, row))


def _cell(value: object) -> str:
    if isinstance(value, float):
        # Without a point, a whole number says nothing about the decimal mark of text cells.
        return repr(value).removesuffix(".0")
    text = " ".join(plain_signs(str(value)).split())
    return '"{}"'.format(text.replace('"', '""')) if '"' in text else text


def _holds_table(lines: list[str]) -> bool:
    rows = (line for line in lines if sum(map(is_number, line.split("\t"))) >= 2)
    return all(next(rows, None) for _ in range(2))
