"""Checking the units that the user gives, and catching a wrong one by the size of the stress."""

from collections.abc import Sequence

import numpy as np

from sifcat.files._columns.column import UNIT_FLAGS, USUAL_UNITS, Column
from sifcat.files._columns.columns import listing
from sifcat.files._tables.units import Quantity
from sifcat.units import unit_size, unit_system
from sifcat_core import SifcatError

# In MPa. The strongest steel wire breaks near a third of this.
_BEYOND_ANY_SOLID = 20_000


def require_known(x_unit: str | None, stress_unit: str | None, units: str) -> None:
    """Refuse an unknown unit before the file is read."""
    unit_system(units)
    for quantity, unit in (("length", x_unit), ("stress", stress_unit)):
        if unit is not None and not (isinstance(unit, str) and unit_size(unit, quantity)):
            raise SifcatError(
                f"{UNIT_FLAGS[quantity]} {unit!r} is not a known unit of {quantity}. "
                f"Give {USUAL_UNITS[quantity]}."
            )


def require_alike(
    group: Sequence[Column], quantity: Quantity, units: str, given: str | None
) -> None:
    """Refuse to assume a unit for a column whose fellows state another."""
    stated = {column.stated_unit(quantity, units, given) for column in group}
    if not given and None in stated and stated - {None, unit_system(units).labels[quantity]}:
        raise group[0].source.error(
            f"only some of the columns {listing(group)} have a unit. "
            f"Give that of the others with {UNIT_FLAGS[quantity]}."
        )


def check_stresses(columns: Sequence[Column], units: str, given: str | None) -> None:
    """Warn of a stress that no solid bears, with the units that would explain it."""
    convert, system = unit_system("mm-MPa").convert, unit_system(units)
    for column in columns:
        stated, peak = column.stated_unit("stress", units, given), np.abs(column.values).max()
        unit = stated or given or system.labels["stress"]
        if convert(peak, unit, "stress") <= _BEYOND_ANY_SOLID:
            continue
        smaller = ("psi", "kPa", "Pa") if units == "in-ksi" else ("kPa", "psi", "Pa")
        fitting = [u for u in smaller if convert(peak, u, "stress") <= _BEYOND_ANY_SOLID / 5]
        fitting = [u for u in fitting if convert(peak, u, "stress") >= 1] or ["Pa"]
        fix = "correct the heading" if stated else f"give --stress-unit {fitting[0]}"
        advice = f"It is probably in {' or '.join(fitting)}: if so, {fix}."
        if convert(peak, "Pa", "stress") > 1e6:
            advice = "No unit explains that, so it may be another quantity, or mark a gap."
        column.source.warn(
            f"column {column} reaches {peak:g} {unit}{'' if stated or given else ' (assumed)'}, "
            f"which no solid bears. {advice}"
        )
        return
