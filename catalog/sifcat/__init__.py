"""Stress intensity factors for any stress, from a catalog of weight functions."""

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from sifcat import catalog
    from sifcat.files import Upload, read_field, read_rates, read_spectrum, read_stress
    from sifcat_core import (
        AccuracyWarning,
        AlongZ,
        DataError,
        Function,
        Function2D,
        Geometry,
        NotCovered,
        OutOfRange,
        PluginWarning,
        PointForce,
        Polynomial,
        Segment,
        SifcatError,
        SifcatWarning,
        Stress,
        Table,
        Table2D,
    )
    from sifcat_core.analysis import (
        Closure,
        ContactWarning,
        ExtrapolationWarning,
        FormanMettu,
        Growth,
        NeverCritical,
        Overlap,
        Paris,
        RateTable,
        Spectrum,
        Walker,
        YieldWarning,
        closure,
        critical_size,
        dugdale,
        grow,
        opening,
        opening_area,
        overlap,
    )

__all__ = [
    "AccuracyWarning",
    "AlongZ",
    "Closure",
    "ContactWarning",
    "DataError",
    "ExtrapolationWarning",
    "FormanMettu",
    "Function",
    "Function2D",
    "Geometry",
    "Growth",
    "NeverCritical",
    "NotCovered",
    "OutOfRange",
    "Overlap",
    "Paris",
    "PluginWarning",
    "PointForce",
    "Polynomial",
    "RateTable",
    "Segment",
    "SifcatError",
    "SifcatWarning",
    "Spectrum",
    "Stress",
    "Table",
    "Table2D",
    "Upload",
    "Walker",
    "YieldWarning",
    "catalog",
    "closure",
    "critical_size",
    "dugdale",
    "grow",
    "opening",
    "opening_area",
    "overlap",
    "read_field",
    "read_rates",
    "read_spectrum",
    "read_stress",
]

# The quickest to import comes first.
_HOMES = ("sifcat_core", "sifcat_core.analysis", "sifcat.files")


def __getattr__(name: str) -> Any:
    """Import a name when it is first used: a plain K needs no analysis and no file reader."""
    if name == "catalog":
        return importlib.import_module("sifcat.catalog")
    for home in map(importlib.import_module, _HOMES if name in __all__ else ()):
        if name in home.__all__:
            return globals().setdefault(name, getattr(home, name))
    raise AttributeError(f"module 'sifcat' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
