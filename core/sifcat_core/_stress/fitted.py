"""The points that a SciPy interpolant or a NumPy series was made from."""

from functools import partial
from types import FunctionType, MethodType
from typing import Any

import numpy as np

from sifcat_core._arrays import Array


def fitted_points(function: Any) -> Array | None:
    """A row for each axis of its data, or of their box. None if it was told what lies beyond."""
    fitted = unwrapped(function)
    if _is_from("numpy.polynomial", fitted):
        is_default = np.array_equal(fitted.domain, type(fitted).domain)
        return None if is_default else np.array([fitted.domain], float)
    if _is_from("scipy.interpolate", fitted) and not _goes_beyond(fitted):
        points = _scipy_points(fitted)
        return None if points is None else np.atleast_2d(np.real(points))
    return None


def fitted_range(function: Any) -> tuple[float, float] | None:
    """The range of the data of a fit in one variable."""
    points = fitted_points(function)
    return None if points is None or len(points) > 1 else (float(points.min()), float(points.max()))


def at_rows(function: Any, *rows: Any) -> Any:
    """Its values at points with a coordinate from each row, however SciPy wants them given."""
    if type(function) is not FunctionType and _is_from("scipy.interpolate", function):
        kinds = {kind.__name__ for kind in type(function).__mro__}
        if "BivariateSpline" in kinds:
            return function.ev(*rows)
        if kinds & {"RegularGridInterpolator", "NdBSpline", "NdPPoly", "RBFInterpolator"}:
            return function(np.column_stack(rows))
    return function(*rows)


def unwrapped(function: Any) -> Any:
    """The object behind a bound method, a partial with keywords alone, or np.vectorize."""
    if isinstance(function, MethodType):
        return function.__self__
    if isinstance(function, partial) and not function.args:
        is_told = function.keywords.get("extrapolate") or "ext" in function.keywords
        return function if is_told else unwrapped(function.func)
    return unwrapped(function.pyfunc) if isinstance(function, np.vectorize) else function


def _is_from(package: str, item: object) -> bool:
    # By the names of its classes, so that SciPy is not imported for the asking.
    return any(kind.__module__.startswith(package) for kind in type(item).__mro__)


def _goes_beyond(interpolant: Any) -> bool:
    # ext = 1 and 3 ask for zero, and for the last value, outside.
    if getattr(interpolant, "ext", 0) in (1, 3):
        return True
    if getattr(interpolant, "bounds_error", False):
        return False
    fill = getattr(interpolant, "fill_value", np.nan)
    return fill is None or isinstance(fill, str | tuple) or not np.isnan(fill).all()


def _scipy_points(fit: Any) -> Any:
    if hasattr(fit, "get_knots"):
        axes = fit.get_knots()
    elif hasattr(fit, "t") and hasattr(fit, "k"):
        pairs = zip(fit.t, fit.k, strict=True) if isinstance(fit.t, tuple) else [(fit.t, fit.k)]
        axes = tuple(t[[k, -k - 1]] for t, k in pairs)
    elif hasattr(fit, "points"):
        return (fit.points if fit.scale is None else fit.points * fit.scale + fit.offset).T
    elif hasattr(fit, "neighbors"):  # RBFInterpolator calls its points y.
        return fit.y.T
    else:
        names = ("x", "xi", "grid", "_support_points")
        axes = next((getattr(fit, name) for name in names if hasattr(fit, name)), None)
    if not isinstance(axes, tuple):
        return axes
    corners = np.meshgrid(*([np.min(axis), np.max(axis)] for axis in axes))
    return np.reshape(corners, (len(axes), -1))
