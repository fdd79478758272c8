"""The separation of the crack faces, and the area between them."""

from functools import partial
from typing import Any

import numpy as np

from sifcat_core._arrays import Array, broadcast, chunks, finite_array, positive_number
from sifcat_core._geometry.base import Geometry
from sifcat_core._stress import Function, Stress
from sifcat_core._weight.kernel import Kernel
from sifcat_core.analysis._common.crack import Crack, net_forces
from sifcat_core.analysis._common.long_table import with_long_tables
from sifcat_core.analysis._faces.cutting import Cutting, require_cuttable

# Points that share one quadrature. Each adds panels for all of them, so few are faster than many.
_POINTS = 24
# Nearer to a tip than this, in crack lengths, the opening is lost in rounding.
_ON_TIP = 1e-8


def opening(geometry: Geometry, stress: object, x: Any, a: Any = None, *, modulus: float) -> Any:
    """The separation of the two faces at x, with x and a broadcast. It is zero off the crack.

    `modulus` is E' (E in plane stress, E / (1 - ν²) in plane strain). A negative result means
    that the faces overlap: see `closure`. Under a point force the opening is infinite.
    """
    require_cuttable(geometry, "opening")
    stress = with_long_tables(geometry.checked_stress(stress))
    modulus = positive_number("modulus", modulus)
    points, sizes = broadcast(x=finite_array("x", x), a=geometry.checked_sizes(a))
    points = np.abs(points) if geometry.symmetric else points
    geometry.require_in_body("x", points.min(initial=np.inf))
    cases = stress.case_shape
    result = np.empty((*cases, points.size))
    for size in np.unique(sizes):
        chosen = (sizes == size).ravel()
        crack = Crack.of_size(geometry, size)
        result[..., chosen] = separation(crack, stress, points.ravel()[chosen]) / modulus
    return result.reshape(*cases, *points.shape) if cases or points.ndim else result.item()


def opening_area(geometry: Geometry, stress: object, a: Any = None, *, modulus: float) -> Any:
    """The area between the faces of one whole crack, in the plane of the sketch.

    A centre crack counts from -a to a. Its copies or its neighbor do not count.
    """
    require_cuttable(geometry, "opening_area")
    stress = with_long_tables(geometry.checked_stress(stress))
    modulus = positive_number("modulus", modulus)
    sizes, cases = geometry.checked_sizes(a), stress.case_shape
    result = np.empty((*cases, sizes.size))
    for index, size in enumerate(sizes.flat):
        result[..., index] = _area(Crack.of_size(geometry, size), stress) / modulus
    return result.reshape(*cases, *sizes.shape) if cases or sizes.ndim else result.item()


def separation(crack: Crack, stress: Stress, x: Array) -> Array:
    """E' times the opening at a row of x: the work of a unit force pair there."""
    stress.require_on(crack.ends[0], crack.ends[-1])
    cutting = Cutting(crack)
    starts = cutting.stages(_off_axis(crack, x))
    result = np.zeros((*stress.case_shape, len(x)))
    inside = starts < 1 - _ON_TIP
    for place, net in net_forces(stress).items():
        if net:
            result[..., inside & (x == place)] = np.copysign(np.inf, net)
            inside &= x != place
    order = np.flatnonzero(inside)[np.argsort(starts[inside])]
    for batch in chunks(len(order), _POINTS):
        points = _off_axis(crack, x[order[batch]])
        work = cutting.work(stress, partial(_finite_weight, x=points), starts[order[batch]])
        result[..., order[batch]] = work / crack.geometry.breadth(points)
    return result


def _off_axis(crack: Crack, x: Array) -> Array:
    """On an axis of revolution a force pair has no breadth, so it acts just beside it."""
    beside = crack.ends[0] + _ON_TIP * (crack.ends[1] - crack.ends[0])
    return np.maximum(x, beside) if crack.geometry.breadth(crack.ends[:1])[0] == 0 else x


def _finite_weight(kernel: Kernel, x: Array) -> Array:
    """m at x, less the odd node that rounding has put on a tip."""
    return np.nan_to_num(kernel.m(x), posinf=0.0, neginf=0.0)


def _area(crack: Crack, stress: Stress) -> Array:
    stress.require_on(crack.ends[0], crack.ends[-1])
    geometry = crack.geometry
    last = crack.ends[1:3].mean() if len(crack.ends) > 2 else np.inf
    pressure = Function(lambda x: (x < last) / geometry.breadth(_off_axis(crack, x)))
    work = Cutting(crack).work(stress, lambda k: pressure.integrate(k)[:, None], np.zeros(1))
    return work[..., 0] * (2 if geometry.symmetric else 1)
