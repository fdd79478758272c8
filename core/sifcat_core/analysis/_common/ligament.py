"""Where linear elasticity ends."""

from collections.abc import Sequence

import numpy as np

from sifcat_core._arrays import Array
from sifcat_core._geometry.base import Geometry
from sifcat_core._geometry.cracks import Tip
from sifcat_core._weight.kernel import Ends


def least_strength(geometry: Geometry, ends: Ends, tips: Sequence[Tip], K: Array) -> Array:
    """The yield stress at which a tip's ligament is just (4 / π) (K / yield stress)².

    K has a row for each tip. The result is the greatest over them, for each crack.
    """
    ligaments = geometry.ligaments(ends)[[geometry.front_tips.index(tip) for tip in tips]]
    return (K / np.sqrt(np.pi / 4 * ligaments.clip(min=1e-200))).max(axis=0)
