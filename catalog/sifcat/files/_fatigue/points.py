"""The points of each curve of growth rates, converted and checked."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from sifcat.files._columns.column import Column
from sifcat.files._columns.columns import Columns
from sifcat.files._columns.rows import at_ends
from sifcat.files._columns.where import ways_to_choose
from sifcat.files._fatigue.curves import Curve, ratios_in_text
from sifcat.files._fatigue.growth_units import Converter
from sifcat_core import Array


def points_of(
    curve: Curve, columns: Columns, to_K: Converter, to_rate: Converter
) -> Iterator[tuple[Array, Array, float | None]]:
    """ΔK, the rates and the ratio; several times if the rows have several ratios."""
    K, rate = to_K.convert(curve.K_range, columns), to_rate.convert(curve.rate, columns)
    rows = _filled(
        curve, columns, has_fellows=len(columns) > 2 and not isinstance(curve.ratio, Column)
    )
    ratios = _ratios(curve, columns)
    distinct = np.unique(ratios[rows])
    columns.source.check_count(len(distinct), "ratios", cost=10_000)
    if not np.isnan(distinct).any():
        groups: dict[float | None, NDArray[np.bool_]] = {R: rows & (ratios == R) for R in distinct}
    elif len(distinct) == 1 and len(columns.tables) == 1:
        groups = {None: rows}
    else:
        ways = ways_to_choose(columns, K, [])
        raise columns.source.error(f"not every curve has a title such as R = 0.1. {ways}".strip())
    for ratio, group in groups.items():
        _require_rising(K[group], rate[group], columns.lines[group], columns)
        yield K[group], rate[group], ratio


def _ratios(curve: Curve, columns: Columns) -> Array:
    """That of each row, or NaN: from a column, a heading or the nearest title above."""
    if isinstance(curve.ratio, Column):
        return curve.ratio.values
    ratios = np.full(len(columns.lines), np.nan if curve.ratio is None else curve.ratio)
    for line, (ratio, *others) in ratios_in_text(columns) if curve.ratio is None else ():
        ratios[np.searchsorted(columns.lines, line) :] = np.nan if others else ratio
    return ratios


def _filled(curve: Curve, columns: Columns, has_fellows: bool) -> NDArray[np.bool_]:
    """The curve's rows. Beside other curves, it may leave its cells empty at either end."""
    pair = curve.K_range, curve.rate
    is_empty = np.any([np.isnan(c.numbers) & np.isin(c.words, ["", "-"]) for c in pair], axis=0)
    rows = ~at_ends(is_empty & has_fellows)
    for column in pair:
        if (bad := np.flatnonzero(column.only(rows).values <= 0)).size:
            raise columns.source.error(
                f"column {column} must be above 0, since the table is read on log-log axes.",
                columns.lines[rows][bad[0]],
            )
    return rows


def _require_rising(K: Array, rate: Array, lines: NDArray[np.intp], columns: Columns) -> None:
    order = np.argsort(K, kind="stable")
    if (bad := np.flatnonzero((np.diff(K[order]) == 0) | (np.diff(rate[order]) < 0))).size:
        before, row = lines[order[bad[0] : bad[0] + 2]]
        ways = ways_to_choose(columns, K, []) if len(K) == len(columns.lines) else ""
        raise columns.source.error(
            f"ΔK repeats or the rate falls, against {columns.source.place(before)}. "
            f"{ways or 'A table needs a fitted curve, not the scatter of a test.'}",
            row,
        )
