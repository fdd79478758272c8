"""Which columns of a table of growth rates make up each curve."""

import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from sifcat.files._columns.column import Column
from sifcat.files._columns.columns import Columns, Key, listing
from sifcat.files._columns.roles import counts_rows
from sifcat.files._fatigue.growth_units import units_in
from sifcat.files._tables.words import K_RANGE, RATE, RATIO

_NUMBER = r"[-+]?(?:\d+[.,]?\d*|[.,]\d+)"
_STATED_RATIO = re.compile(
    rf"(?i)(?:^|(?<![a-z])(?:r|ratio)[ _]?[=:]? ?)({_NUMBER})(?![\d.]*e[-+\d])"
)
_OTHER_K = re.compile(r"(?i)k[ _]?(?:max|min|op|cl|th|c\b)|eff")


class Curve(NamedTuple):
    """Two columns, and their stress ratio: a column, one number or none."""

    K_range: Column
    rate: Column
    ratio: Column | float | None


def find_curves(columns: Columns, keys: list[Key]) -> list[Curve]:
    """One pair of columns, pairs side by side, or one column shared by a column for each ratio."""
    source = columns.source
    source.check_count(len(columns), "columns", cost=10_000)
    free = [c for c in columns if c.number not in columns.fixed]
    ratios = [c for c in (*columns, *columns.labels) if RATIO.fullmatch(c.heading.name)]
    free = [column for column in free if column not in ratios]
    ranges = [c for c in free if _is_range(c)]
    rates = [c for c in free if _is_rate(c) and c not in ranges]
    if chosen := columns.find_all(keys):
        if len(set(chosen)) != len(chosen) or len(chosen) not in (2, 3):
            raise source.error(f"{source.prefix}column takes ΔK, da/dN and any column of R.")
        ranges, rates, ratios = chosen[:1], chosen[1:2], chosen[2:] or ratios
    elif len(ranges) + len(rates) == 1:
        others = [c for c in free if c not in ranges + rates and not counts_rows(c)]
        others = [
            c for c in others if _ratio(c) is not None or not (len(others) > 1 or c.heading.label)
        ]
        ranges, rates = ranges or others, rates or others
    elif not ranges + rates and len(free) == 2 and not any(c.heading.label for c in free):
        # No growth rate is anywhere near as large a number as its ΔK.
        small, large = sorted(free, key=lambda column: np.nanmedian(column.numbers))
        if 0 < 100 * np.nanmedian(small.numbers) < np.nanmedian(large.numbers):
            ranges, rates = [large], [small]

    count = max(len(ranges), len(rates))
    if not (ranges and rates) or {len(ranges), len(rates)} - {1, count} or len(ratios) > 1:
        raise source.error(
            f"no headings name ΔK and da/dN clearly among the columns: {listing(columns)}. Choose "
            f"ΔK, da/dN and any column of R, in that order, with {source.prefix}column."
        )
    if count == 1:
        return [Curve(ranges[0], rates[0], ratios[0] if ratios else _own(ranges + rates))]
    pairs = zip(ranges * (count // len(ranges)), rates * (count // len(rates)), strict=True)
    # The ratios may also stand in a row of their own, one over each curve.
    titled = next(
        (each for _, each in ratios_in_text(columns) if len(each) == count), [None] * count
    )
    curves = [
        Curve(K, rate, R if (own := _own([K, rate])) is None else own)
        for (K, rate), R in zip(pairs, titled, strict=True)
    ]
    if len({curve.ratio for curve in curves} - {None}) < count:
        raise source.error(
            f"there are {count} curves, but their headings do not each give a ratio such as R=0.1: "
            f"{listing(columns)}. Choose the ΔK and da/dN of one with {source.prefix}column."
        )
    return curves


def _is_range(column: Column) -> bool:
    label = column.heading.label
    return bool(K_RANGE.search(label) or units_in(label, "K")) and not _OTHER_K.search(label)


def _is_rate(column: Column) -> bool:
    return bool(RATE.search(column.heading.label) or units_in(column.heading.label, "growth rate"))


def _ratio(column: Column) -> float | None:
    """That of a heading such as "R=0.1", or plainly "0.1"."""
    match = _STATED_RATIO.search(column.heading.label)
    return float(match[1].replace(",", ".")) if match else None


def _own(pair: list[Column]) -> float | None:
    stated = {_ratio(column) for column in pair} - {None}
    return stated.pop() if len(stated) == 1 else None


def ratios_in_text(columns: Columns) -> Iterator[tuple[int, list[float]]]:
    """The number of each title such as "AA7075, R = 0.1", with the ratios that it gives."""
    for line in columns.text:
        if found := re.findall(r"\bR ?= ?([-+]?(?:\d*[.,])?\d+)", line.text[:1000]):
            yield line.number, [float(ratio.replace(",", ".")) for ratio in found]
