"""A stress file laid on a geometry, with the doubts that only the geometry can raise."""

import math
import re
from typing import Any

from sifcat.files import Profile, Upload, printable
from sifcat.problem._errors import FieldError
from sifcat.problem._files import PROFILE_OPTIONS, Files, shown
from sifcat.problem._problem import LocalFile, StressFile, each
from sifcat.problem._record import Record
from sifcat.problem._values import Values
from sifcat_core import Geometry, SifcatError, Table
from sifcat_core.errors import unknown

_OPTIONS = {option.name: option for option in PROFILE_OPTIONS}
_ONE_ALONE = "For one file alone, write an option after its name, as in column=2 or sort=true."
_NAMES_Z = re.compile(r"(?i)(?<![a-z])z(?![a-z])")
_AWAY_FROM_A_HOLE = re.compile(r"(?i)(?<![a-z])(r|radi[a-z]+|hole|bore|edge)(?![a-z])")


def in_words(item: StressFile) -> str:
    """The file's name, with its own options."""
    return shown(item.file) + (f" ({printable(', '.join(item.words()))})" if item.options else "")


def profile_of(
    field: str, item: StressFile, geometry: Geometry, values: Values, files: Files
) -> Profile:
    """The stress in the file."""
    own = _own_options(field, item, values)
    # The advice is about a command line, whose files are local.
    has_others = isinstance(item.file, LocalFile) and _count(files) > 1
    try:
        profile = files.profile(field, item.file, own)
    except SifcatError as error:
        if not has_others:
            raise
        raise SifcatError(f"{error}\nFlags apply to every stress file. {_ONE_ALONE}") from error

    if has_others and (shared := [o.flag for o in PROFILE_OPTIONS if files.given[o.name]]):
        values.record.note(f"every stress file is read with {', '.join(shared)}. {_ONE_ALONE}")
    profile.check_scale(_extent(geometry))
    if not (own.get("x_column") or files.given["x_column"]):
        _check_direction(profile, geometry, values.record)
    return profile


def _own_options(field: str, item: StressFile, values: Values) -> dict[str, Any]:
    if strays := [name for name in item.options if name not in _OPTIONS]:
        raise unknown("option of a stress file:", strays[0], _OPTIONS)
    # The record has them beside the file's name already.
    unrecorded = Values(values.units, Record(values.record.progress), values.most)
    try:
        return unrecorded.of_options({name: _OPTIONS[name] for name in item.options}, item.options)
    except FieldError as error:
        raise FieldError(f"{shown(item.file)}: {error}", field) from error


def _count(files: Files) -> int:
    """How many stress files the problem has."""
    items = [item for name in ("stress", "residual") for item in each(files.given.get(name))]
    return sum(isinstance(item, LocalFile | Upload | StressFile) for item in items)


def _extent(geometry: Geometry) -> float:
    """About how far the body reaches in x."""
    lengths = [v for v in geometry.dimensions.values() if isinstance(v, float) and v < math.inf]
    return max([geometry.a_range[1], *lengths])


def _check_direction(profile: Profile, geometry: Geometry, record: Record) -> None:
    """A profile is taken to run in x. At a corner, one in z would cover the crack just as well."""
    if "c" not in geometry.size_names or not isinstance(profile.table, Table):
        return
    column, is_corner = profile.x_column, getattr(geometry, "face", "") == "quarter"
    text = (
        f"{profile.reading.name}: column {column} is taken as x, from {geometry.origin}. If it "
        f"is z, give --z-column {column.number}; --x-column {column.number} confirms that it is x."
    )
    if _NAMES_Z.search(column.name) or (is_corner and _AWAY_FROM_A_HOLE.search(column.name)):
        record.warn(text)
    elif is_corner:
        record.note(text)
