"""The hooks through which a plugin adds to sifcat.

A plugin is a module in the entry-point group `sifcat` that marks any of these with `hookimpl`.
"""

from collections.abc import Iterable
from typing import Any

import pluggy

hookspec = pluggy.HookspecMarker("sifcat")
hookimpl = pluggy.HookimplMarker("sifcat")


@hookspec
def sifcat_geometries() -> Iterable[type]:  # type: ignore[empty-body]
    """`Geometry` classes for `catalog.get(name)`."""


@hookspec
def sifcat_methods() -> Iterable[Any]:  # type: ignore[empty-body]
    """`Method` instances for `method=name`."""


@hookspec
def sifcat_integrators() -> Iterable[Any]:  # type: ignore[empty-body]
    """`Integrator` instances for `integrator=name`."""
