"""The smallest crack that reaches the toughness."""

import numpy as np

from sifcat_core._arrays import Array, positive_number
from sifcat_core._geometry.base import Geometry
from sifcat_core._stress import Stress
from sifcat_core.analysis._common.crack import Crack, single_case
from sifcat_core.analysis._common.search import first_crossing
from sifcat_core.errors import OutOfRange, SifcatError

# A body with no length of its own is searched over these sizes, whatever the unit.
_ANY_SIZE = 1e-12, 1e9
_PER_DECADE = 60
_MOST_BREAKS = 4_000


class NeverCritical(OutOfRange):
    """K stays below the toughness over the whole valid range."""


def critical_size(
    geometry: Geometry, stress: object, *, toughness: float, tip: str | None = None
) -> float:
    """The smallest `a` at which K reaches the toughness, also where K(a) falls again.

    On a crack with two tips it is that of either, unless `tip` picks one.
    Raises `NeverCritical` if no valid size does.
    """
    stress = single_case(geometry, stress, "critical_size")
    toughness = positive_number("toughness", toughness)
    names = [tip] if tip is not None or not geometry.tips else geometry.tips
    tips = [geometry.tip_end(name) for name in names]
    sizes, is_cut_short = _sizes_to_search(geometry, stress)
    crack = Crack.of_size(geometry, sizes[0])
    greatest = (-np.inf, 0.0)

    def excess(a: Array) -> Array:
        nonlocal greatest
        K = crack.K(stress, np.array(geometry.ends(a)), tips).max(axis=0)
        greatest = max(greatest, (K.max(), a[K.argmax()]))
        return K - toughness

    critical = first_crossing(excess, sizes)
    if critical == sizes[0]:
        raise OutOfRange(
            f"K is already {excess(sizes[:1])[0] + toughness:.6g}, above the toughness "
            f"{toughness:g}, at the smallest size of {geometry}, a = {sizes[0]:.3g}"
        )
    if critical is not None:
        return critical
    finding = (
        f"K never reaches the toughness {toughness:g} up to a = {sizes[-1]:.6g}; "
        f"its greatest value is about {greatest[0]:.4g}, at a = {greatest[1]:.4g}"
    )
    if is_cut_short:
        raise SifcatError(f"{finding}. The stress does not cover a longer crack.")
    raise NeverCritical(f"{finding}. That is the whole valid range.")


def _sizes_to_search(geometry: Geometry, stress: Stress) -> tuple[Array, bool]:
    """Ascending sizes, and whether the stress ends before the valid range does."""
    low, high = geometry.a_range
    covered = _sizes_reaching(geometry, np.array(stress.domain)).min(initial=np.inf)
    last = min(high, covered) if min(high, covered) < np.inf else _ANY_SIZE[1]
    first = low or (1e-9 * last if min(high, covered) < np.inf else _ANY_SIZE[0])
    count = int(_PER_DECADE * np.log10(max(last / first, 1))) + 2
    breaks = stress.breaks[:: len(stress.breaks) // _MOST_BREAKS + 1]
    sizes = np.concatenate(
        [
            np.geomspace(first, last, count),
            np.linspace(first, last, 1000 if high < np.inf else 2),
            np.outer(_sizes_reaching(geometry, breaks), [1, 1 + 1e-12]).ravel(),
        ]
    )
    return np.unique(sizes.clip(first, max(first, last))), covered < high * (1 - 1e-9)


def _sizes_reaching(geometry: Geometry, x: Array) -> Array:
    """The sizes at which a tip is at one of these x. Tips move in proportion to `a`."""
    start, further = np.array(geometry.ends(np.array([0.0, 1.0]))).T
    moving = start != further
    sizes = (x[:, None] - start[moving]) / (further - start)[moving]
    return sizes[sizes > 0]
