"""Where each of a file's tables is. One ends at another header, or where its rows start over."""

from collections.abc import Sequence

import attrs

from sifcat.files._source import Source
from sifcat.files._tables.detect import detect_layout
from sifcat.files._tables.grid import Grid, text_line
from sifcat.files._tables.header import Header
from sifcat.files._tables.layout import Layout, is_summary, row_cells
from sifcat.files._tables.numbers import resembles_number
from sifcat.files._tables.runs import find_runs, starts_over, starts_with_number
from sifcat.files._tables.surroundings import starts_with_word

_HEADER_LINES = 40


@attrs.define
class Found:
    """A table, by the indices of its lines."""

    start: int
    """Where its title begins. It ends where the next one's does."""
    rows: range
    header: Header
    wording: set[str] = attrs.field(factory=set)
    """The text above its first row."""


def find_tables(lines: Sequence[str], layout: Layout, source: Source) -> list[Found]:
    """The tables in their order. `layout` is that of most rows."""
    runs = list(find_runs(lines, layout))
    if len(runs) == 1:
        return [Found(0, runs[0], Header(()))]  # With no choice to make, its header can wait.
    tables: list[Found] = []
    probes = 0
    for run in runs:
        last = tables[-1] if tables else None
        above = range(max(last.rows.stop if last else 0, run.start - _HEADER_LINES), run.start)
        text = [line for i in above if (line := text_line(lines, i + 1))]
        starts_with_row = layout.row(lines[run[0]]) is not None
        if last and not text and starts_with_row and len(run) == 1:
            last.rows = range(last.rows.start, run.stop)  # Double-spaced rows.
            continue
        source.check_count(probes := probes + 1, "blocks of rows", cost=1000)
        # A long listing repeats its text on every page.
        wording = {line.text for line in text}
        is_known = starts_with_row and wording <= (last.wording if last else set())
        header = None if is_known else _header(lines, above, run, layout, source)
        is_usual = starts_with_row or layout.row(lines[run[-1]])
        if not (is_usual or (header and _is_table(lines[run[-1]], header, layout))):
            continue  # Numbers in a title or a footer.

        if last is None:
            tables.append(Found(0, run, header or Header(()), wording))
        elif header and _is_new(header, last):
            start = _title(lines, last, header.lines[0].number - 1, layout)
            tables.append(Found(start, run, header, wording))
        elif starts_over(lines, last.rows, run.start, layout.delimiter):
            start = _title(lines, last, run.start, layout)
            tables.append(Found(start, run, last.header, last.wording))
        else:
            last.rows = range(last.rows.start, run.stop)
    return tables


def _header(
    lines: Sequence[str], above: range, run: range, layout: Layout, source: Source
) -> Header | None:
    """The header over the first rows of a run, if they have one."""
    own = detect_layout(lines[run.start : run[:5].stop], layout.delimiter, len(layout.numeric[:2]))
    if own is None:
        return None
    grid = Grid.scan(lines, range(above.start, run[:5].stop), own, source)
    header = Header.find(grid.text.get(0, ()), grid) if len(grid.lines) else None
    return header if header and header.lines else None


def _is_table(row: str, header: Header, layout: Layout) -> bool:
    """Rows that start with a label, as in "Gauge 1 20", need a header with a telling name."""
    is_telling = any(heading.kind in ("length", "stress") for heading in header.headings)
    return is_telling or starts_with_number(row, layout)


def _is_new(header: Header, last: Found) -> bool:
    if header.headings == last.header.headings:
        return False
    first = header.lines[0]
    stands_apart = first.number - 1 > last.rows.stop and not first.is_comment
    return stands_apart or header.is_like(last.header.headings)


def _title(lines: Sequence[str], last: Found, latest: int, layout: Layout) -> int:
    """Where the next table's title begins. What could be a damaged row stays with the last."""
    for index in range(last.rows.stop, latest):
        if (line := text_line(lines, index + 1)) and not is_summary(line.text):
            has_number = any(map(resembles_number, row_cells(line.text, layout.delimiter)))
            stands_apart = index > last.rows.stop and starts_with_word(line)
            if line.is_comment or stands_apart or not has_number:
                return index
    return latest
