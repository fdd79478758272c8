"""A plugin's derived numbers, and the file that holds them. See docs/data-files.md."""

import json
import os
from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any

import attrs
import numpy as np

from sifcat_core import chebyshev
from sifcat_core._arrays import Array
from sifcat_core._data.axis import Axis
from sifcat_core.errors import DataError

FORMAT_VERSION = 2
"""The newest format. It adds `modes`; a file with none is still written in format 1."""


@attrs.frozen(eq=False, kw_only=True)
class Fit:
    """A solver's outputs as a Chebyshev series in each of the axes."""

    axes: tuple[Axis, ...]
    coefficients: Array
    """One dimension per axis, then those of the outputs."""
    solver: Mapping[str, Any] = attrs.field(factory=dict)
    error: float = float("nan")
    """The worst error found against fresh solves at random points off the grid."""
    checks: Sequence[Mapping[str, Any]] = ()
    """What was recorded at each of those points."""
    modes: Array | None = None
    """Where outputs are too many to store a series of each: the few that they are sums of."""

    def at(self, *values: float) -> Array:
        """The coefficients left once the first axes take these values: with all, the outputs."""
        axes = self.axes[: len(values)]
        return self.at_unit([float(axis.to_unit(v)) for axis, v in zip(axes, values, strict=True)])

    def at_unit(self, point: Sequence[float]) -> Array:
        """Like `at`, for places on [-1, 1]."""
        left = self.coefficients
        for unit in point:
            flat = chebyshev.polynomials(unit, len(left)) @ left.reshape(len(left), -1)
            left = flat.reshape(left.shape[1:])
        return left if self.modes is None else np.tensordot(left, self.modes, 1)

    def write(self, path: Path) -> None:
        """Store the fit. An existing file is replaced only by a complete one."""
        about = {
            "axes": [attrs.asdict(axis) for axis in self.axes],
            "solver": dict(self.solver),
            "error": self.error,
            "checks": list(self.checks),
        }
        arrays: dict[str, Any] = {"format_version": 1, "coefficients": self.coefficients}
        if self.modes is not None:
            arrays |= {"format_version": 2, "modes": self.modes}
        path.parent.mkdir(parents=True, exist_ok=True)
        scratch = path.with_name(f"{path.name}.{os.getpid()}.tmp")
        try:
            with scratch.open("wb") as file:
                np.savez_compressed(file, about=np.bytes_(json.dumps(about)), **arrays)
            scratch.replace(path)
        finally:
            scratch.unlink(missing_ok=True)
        read_fit.cache_clear()


@cache
def read_fit(path: Path) -> Fit:
    """The fit stored in a data file, read once."""
    if not path.is_file():
        if any(parent.is_file() for parent in path.parents):
            raise DataError(
                f"the data file {path} is inside an archive; unpack it, or install the package "
                "with pip"
            )
        raise DataError(f"the data file {path} is missing; reinstall its plugin or derive it")
    try:
        with path.open("rb") as stream, np.load(stream, allow_pickle=False) as file:
            version = int(file["format_version"])
            if version > FORMAT_VERSION:
                raise DataError(
                    f"the data file {path} has format version {version}, but this sifcat reads "
                    f"up to {FORMAT_VERSION}; upgrade sifcat"
                )
            about = json.loads(file["about"].item())
            coefficients = file["coefficients"].astype(float)
            modes = file["modes"].astype(float) if version > 1 else None
        axes = tuple(Axis(**axis) for axis in about["axes"])
        if coefficients.shape[: len(axes)] != tuple(axis.nodes for axis in axes):
            raise ValueError("its coefficients do not match its axes")
        if not np.isfinite(coefficients).all():
            raise ValueError("its coefficients are not all finite")
        if modes is not None and not (
            modes.shape[:1] == coefficients.shape[len(axes) :] and np.isfinite(modes).all()
        ):
            raise ValueError("its modes do not match its coefficients, or are not all finite")
        return Fit(
            axes=axes,
            coefficients=coefficients,
            solver=about["solver"],
            error=about["error"],
            checks=about["checks"],
            modes=modes,
        )
    except DataError:
        raise
    except Exception as cause:  # zipfile, zlib, NumPy and json each fail in their own way
        raise DataError(
            f"the data file {path} is truncated or damaged ({cause!s:.80}); "
            "reinstall its plugin or derive it again"
        ) from cause
