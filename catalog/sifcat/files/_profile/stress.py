"""The stress in a file, for those who need no record of its reading."""

from collections.abc import Iterable
from typing import Any

from sifcat.files._columns.columns import Key
from sifcat.files._columns.where import Where
from sifcat.files._profile.read import read_profile
from sifcat.files._source import File


def read_stress(
    path: File,
    *,
    x_column: Key | None = None,
    column: Key | Iterable[Key] | None = None,
    z_column: Key | None = None,
    sheet: Key | None = None,
    table: Key | None = None,
    where: Where | None = None,
    origin: float | None = None,
    z_origin: float | None = None,
    x_unit: str | None = None,
    stress_unit: str | None = None,
    sort: bool = False,
    reverse: bool = False,
    extend: bool = False,
    mirror: bool = False,
    units: str = "mm-MPa",
) -> Any:
    """The stress in a file: a `Table` or, with `z_column`, a `Table2D` or an `AlongZ`.

    The arguments are those of `sifcat.files.read_profile`, which explains them.
    """
    profile = read_profile(**locals())
    if profile.invalid:
        profile.x_column.source.warn(f"{profile.invalid}.")
    return profile.table
