"""Which column is x and which is the stress, where the user does not say."""

from collections.abc import Iterable, Sequence

import numpy as np

from sifcat.files._columns.column import Column
from sifcat.files._columns.columns import Columns, listing
from sifcat.files._columns.where import ways_to_choose
from sifcat.files._tables.heading import Kind
from sifcat_core import Array
from sifcat_core.errors import SifcatError


class Roles:
    """The columns that are still free, with what each holds as far as can be told."""

    def __init__(self, columns: Columns, z: Column | None = None) -> None:
        self._columns = columns
        self._kinds = {
            column: kind
            for column, kind in _kinds(columns).items()
            if column is not z and column.number not in columns.fixed
        }

    def of_kind(self, *kinds: Kind, but: Iterable[Column] = ()) -> list[Column]:
        """The free columns of these kinds."""
        taken = set(but)
        return [c for c, kind in self._kinds.items() if kind in kinds and c not in taken]

    def has_x_beside(self, z: Column, stresses: Sequence[Column]) -> bool:
        """Whether the table is a map, and not a profile in z."""
        lengths = self.of_kind("length", but=stresses)
        if set(_varying([z, *lengths])) - {z}:
            return True
        has_spare = len(self.of_kind("stress", "unknown", but=stresses)) > (0 if stresses else 1)
        repeats = 2 * np.unique(z.numbers).size <= len(z.numbers)
        return has_spare and (repeats or not (z.heading.label or _is_monotonic(z)))

    def x(self, stresses: Sequence[Column]) -> Column:
        """The only coordinate that varies or, if no heading names one, the first column."""
        if lengths := self.of_kind("length", but=stresses):
            first, *others = varying = _varying(lengths)
            if others:
                ways = ways_to_choose(self._columns, np.nan_to_num(first.numbers), [first])
                more = f" For a map of x and z, add --z-column. {ways}" if ways else ""
                raise self._undecided("several columns could be x", varying, f"--x-column.{more}")
            return first

        possible = self.of_kind("length", "stress", "unknown")
        unknown = self.of_kind("unknown", but=stresses)
        if not unknown or (unknown[0] is not possible[0] and possible[0] not in stresses):
            cause = "no heading names x among the columns"
            raise self._undecided(cause, self._columns, "--x-column.")
        first, *others = unknown
        spare = others if stresses or len(possible) > 2 else []
        if spare and (counts_rows(first) or (_is_whole(first) and any(map(_is_monotonic, spare)))):
            cause = f"column {first.number} may be x, or may number the rows, in the columns"
            flags = "--x-column (and the stress with --column)."
            raise self._undecided(cause, self._columns, flags)
        return first

    def stress(self, x: Column) -> Column:
        """The only column besides x that is not known to hold something else."""
        possible = self.of_kind("stress", "unknown", but=[x])
        # Node numbers and the like stand before x, under names too many to list.
        possible = [c for c in possible if not (c.number < x.number and counts_rows(c))] or possible
        if len(possible) > 1:
            raise self._undecided("several columns could be the stress", possible, "--column.")
        if possible:
            return possible[0]
        free = [column for column in self._kinds if column is not x]
        if len(free) == 1 and free[0].unit is not None:
            free[0].stated_unit("stress")  # Names the unit that is wrong.
        cause = "no heading names a stress among the columns"
        raise self._undecided(cause, self._columns, "--column.")

    def _undecided(self, cause: str, among: Iterable[Column], flags: str) -> SifcatError:
        return self._columns.source.error(f"{cause}: {listing(among)}. Choose with {flags}")


def _kinds(columns: Columns) -> dict[Column, Kind]:
    """Each heading's word on its column, corrected for its place among the others."""
    kinds = {column: column.heading.kind for column in columns}
    first, *others = columns
    if first.heading.name.lower() == "s" and kinds[first] == "unknown":
        kinds[first] = "length"  # The distance along an ANSYS path.
    if len(others) == 1 and others[0].heading.name.lower() == "y" and others[0].unit is None:
        kinds[others[0]] = "unknown"  # The ordinate of a plot.
    unnamed = [column for column in columns if not column.heading.label]
    if len(unnamed) == 1 and (counts_rows(unnamed[0]) or (unnamed == [first] and _is_whole(first))):
        kinds[unnamed[0]] = "other"  # A row number.
    return kinds


def counts_rows(column: Column) -> bool:
    """Whether the column is 1, 2, 3, ... or 0, 1, 2, ... under no telling heading."""
    is_plain = column.heading.kind == "unknown" and column.unit is None
    return is_plain and column.numbers[0] in (0, 1) and bool(np.all(np.diff(column.numbers) == 1))


def _known(column: Column) -> Array:
    return column.numbers[~np.isnan(column.numbers)]


def _varying(coordinates: list[Column]) -> list[Column]:
    """Those that change along the line by more than a solver's rounding, or cannot be read."""
    spans = {c: np.ptp(known) for c in coordinates if (known := _known(c)).size}
    least = 1e-9 * max(spans.values(), default=0)
    return [column for column in coordinates if spans.get(column, np.inf) >= least]


def _is_whole(column: Column) -> bool:
    return bool(np.all(_known(column) % 1 == 0))


def _is_monotonic(column: Column) -> bool:
    steps = np.diff(_known(column))
    return bool(steps.any() and (np.all(steps >= 0) or np.all(steps <= 0)))
