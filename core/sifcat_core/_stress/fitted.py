"""The range of x that a SciPy interpolant or a NumPy series was made from."""

from typing import Any

import numpy as np


def fitted_range(function: Any) -> tuple[float, float] | None:
    """The range of its data, or None if it has none or was told what to do beyond it."""
    # By the names of its classes, so that SciPy is not imported for the asking.
    homes = [kind.__module__ for kind in type(function).__mro__]
    if any(home.startswith("numpy.polynomial") for home in homes):
        is_default = np.array_equal(function.domain, type(function).domain)
        points = None if is_default else function.domain
    elif any(home.startswith("scipy.interpolate") for home in homes):
        points = _scipy_points(function)
    else:
        return None
    return None if points is None else (float(np.min(points)), float(np.max(points)))


def _scipy_points(interpolant: Any) -> Any:
    if hasattr(interpolant, "get_knots"):
        # ext = 1 and 3 ask for zero, and for the last value, outside.
        return None if interpolant.ext in (1, 3) else interpolant.get_knots()
    if not getattr(interpolant, "bounds_error", True):
        return None
    if hasattr(interpolant, "t") and hasattr(interpolant, "k"):
        return interpolant.t[[interpolant.k, -interpolant.k - 1]]
    names = ("x", "xi", "grid", "_support_points")
    found = (getattr(interpolant, name) for name in names if hasattr(interpolant, name))
    return next((np.real(points) for points in found), None)
