"""How a file's lines divide into cells, and which of them are rows of the table."""

import csv
import re

import attrs

from sifcat.files._tables.numbers import is_number, is_void

SPACES = " "
"""The delimiter of padded columns: any run of white space."""

# Spreadsheet errors (#N/A, #DIV/0!, ####) also start with #, but stand for a number.
_COMMENT = re.compile(
    r'\s*"?(?!#N/?[AV]\b|#[A-Z/0]+[!?]|#{3,}\s*[,;\t]?\s*[-+.\d])(?:[#%!$]+|//|\*\*(?= \D))'
)
_SUMMARY = re.compile(
    r"\W*(?:min(?:imum)?|max(?:imum)?|total|summe|sum|mean|average|avg|mittelwert|median|std|sd|count"
    r"|at (?:x|node|element))\b",
    re.IGNORECASE,
)
_REMARK = re.compile(r'(?<=\d) +# [^"]{0,500}$')
_PADDED_CELL = re.compile(r'"([^"]*)"|(\S+)')
# In fixed-width output, a minus sign may take the only space between two numbers.
_TOUCHING = re.compile(r"-(?<=[\d.]-)(?=\d*\.)")


def comment_text(line: str) -> str | None:
    """The line with its comment sign blanked out, or None if it is not a comment."""
    sign = _COMMENT.match(line)
    return sign and re.sub(r'[^"\t]', " ", sign[0]) + line[sign.end() :]


def is_summary(line: str) -> bool:
    """Whether the line starts like the minimum, maximum or total under a listing."""
    return _SUMMARY.match(line) is not None


def is_aside(line: str) -> bool:
    """Whether the line is a comment or a summary, and so no row whatever numbers it holds."""
    return is_summary(line) or _COMMENT.match(line) is not None


def split(line: str, delimiter: str) -> list[str]:
    """The cells of a line, without their quotes."""
    if delimiter == SPACES:
        if '"' in line:
            return [inside or bare for inside, bare in _PADDED_CELL.findall(line)]
        return _TOUCHING.sub(" -", line).split()
    if delimiter == "|":
        line = line.strip().removeprefix("|")
    elif delimiter != "\t":
        line = line.replace("\t", " ")
    if '"' in line and len(line) < csv.field_size_limit():
        return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
    return line.split(delimiter)


def row_cells(line: str, delimiter: str) -> list[str]:
    """The same, without a remark at the line's end."""
    return split(_REMARK.sub("", line) if "#" in line else line, delimiter)


@attrs.frozen
class Layout:
    """The delimiter, and the cells in which a typical row has its numbers."""

    delimiter: str
    numeric: tuple[int, ...]

    def row(self, line: str, above: int = 0) -> list[str] | None:
        """The cells of a row, or None for any other line. A row of `above` cells precedes it."""
        numeric = self.numeric
        first = numeric[0]
        if first and is_aside(line):
            return None
        cells = row_cells(line, self.delimiter)
        if first >= len(cells):
            return None
        if is_number(cells[first]):
            for other in numeric[1:]:
                if other < len(cells) and is_number(cells[other]):
                    return cells
            return cells if len(numeric) == 1 or any(map(is_void, cells)) else None
        # Of curves side by side, the first may end before the others.
        has_ended = len(cells) <= above and not "".join(cells[: first + 2]).strip()
        is_row = (has_ended or is_void(cells[first])) and sum(map(is_number, cells)) > 1
        return cells if is_row else None
