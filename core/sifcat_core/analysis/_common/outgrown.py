"""The error for an analysis that runs out of stress before it has its answer."""

import numpy as np

from sifcat_core._geometry.base import Geometry
from sifcat_core._geometry.elliptical import EllipticalCrack
from sifcat_core._stress import Stress
from sifcat_core._weight.kernel import Ends
from sifcat_core.errors import NotCovered


def outgrown(message: str, geometry: Geometry, stress: Stress, ends: Ends, a: float) -> NotCovered:
    """`ends` is the crack at which the stress ran out, and `a` a size that it might reach."""
    error, whole = NotCovered(message), [end.item() for end in geometry.ends(np.array([a]))]
    x = whole[: len(whole) // 2 * 2]
    error.axis, error.covered, error.needed = "x", stress.domain, (x[0], x[-1])
    if isinstance(geometry, EllipticalCrack):
        first, last, c = (end.item() for end in ends)
        in_x = min(stress.domain[1] - last, first - stress.domain[0] if first else np.inf)
        if in_x > 1e-6 * (last - first):
            c = max(c, min(geometry.c_limit, a / geometry.aspects[0]))
            error.axis, error.covered = "z", stress.z_domain
            error.needed = 0.0 if geometry.face == "quarter" else -c, c
    return error
