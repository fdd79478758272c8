"""The Recipe interface: how one data file is made."""

import itertools
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from sifcat_core import Array, Axis, Fit, chebyshev

UnitPoint = tuple[float, ...]
"""A place on [-1, 1] along each axis."""


class Recipe(ABC):
    """Solves to interpolate on a Chebyshev grid, and how to judge the result."""

    __slots__ = ()

    @property
    @abstractmethod
    def path(self) -> Path:
        """The data file."""

    @property
    @abstractmethod
    def axes(self) -> tuple[Axis, ...]:
        """The grid."""

    @property
    @abstractmethod
    def solver(self) -> Mapping[str, Any]:
        """The settings, as they are to be recorded in the file."""

    @abstractmethod
    def solve(self, point: UnitPoint, refined: bool = False) -> Array:
        """The outputs at a point. A `refined` solve is finer, to measure the error against."""

    @abstractmethod
    def error(self, fitted: Array, fresh: Array) -> float:
        """The relative error of interpolated outputs, given those of a refined solve."""

    def model_at(self, point: UnitPoint) -> object:
        """All that shapes the solve at a point. A kept solve is reused only while this is the same.

        By default it is the recipe, with the code and the constants that `solve` reaches. State
        it as plain data, and the solves outlive any edit that leaves their results alone.
        """
        return self.solver, point, self.values(point), self.solve

    def fit(self, outputs: Sequence[Array]) -> Fit:
        """The series through the solves at `grid()`."""
        series = np.reshape(outputs, (*(axis.nodes for axis in self.axes), *outputs[0].shape))
        for index, axis in enumerate(self.axes):
            transformed = np.tensordot(chebyshev.from_roots(axis.nodes), series, (1, index))
            series = np.moveaxis(transformed, 0, index)
        return Fit(axes=self.axes, coefficients=self.rounded(series))

    def fitted(self, fit: Fit, point: UnitPoint) -> Array:
        """The outputs that the fit gives at a point, as `error` takes them."""
        return fit.at_unit(point)

    def record(self, point: UnitPoint, fresh: Array) -> Mapping[str, Any]:
        """What else the file keeps of a refined solve."""
        return {}

    def rounded(self, coefficients: Array) -> Array:
        """The coefficients as they are stored. The error is measured on these."""
        return coefficients

    def grid(self) -> list[UnitPoint]:
        """The nodes, the last axis running fastest."""
        return list(itertools.product(*(chebyshev.roots(a.nodes).tolist() for a in self.axes)))

    def check_points(self, seed: int = 0) -> list[UnitPoint]:
        """Where the error is measured: seeded random points, off the grid."""
        count = (1, 12, 24)[min(len(self.axes), 2)]
        points = np.random.default_rng(seed).uniform(-1, 1, (count, len(self.axes)))
        return [tuple(point) for point in points.tolist()]

    def values(self, point: UnitPoint) -> list[float]:
        """The value along each axis at a point."""
        return [axis.from_unit(unit) for axis, unit in zip(self.axes, point, strict=True)]
