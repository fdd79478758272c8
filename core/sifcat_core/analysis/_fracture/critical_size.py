"""The smallest crack that reaches the toughness."""

import warnings
from collections.abc import Iterator

import numpy as np

from sifcat_core._arrays import positive_number
from sifcat_core._geometry.base import Geometry
from sifcat_core.analysis._common.cautions import ContactWarning, YieldWarning
from sifcat_core.analysis._common.crack import single_case, tips_asked
from sifcat_core.analysis._common.ligament import least_strength
from sifcat_core.analysis._common.outgrown import outgrown
from sifcat_core.analysis._common.places import spread
from sifcat_core.analysis._faces.cutting import is_cuttable, require_cuttable
from sifcat_core.analysis._faces.overlap import K_MATTERS
from sifcat_core.analysis._faces.screen import may_overlap
from sifcat_core.analysis._fracture.family import Family
from sifcat_core.analysis._fracture.search import Search
from sifcat_core.errors import OutOfRange, SifcatWarning

_ONCE = np.ones((1, 1))


class NeverCritical(OutOfRange):
    """K stays below the toughness over the whole valid range."""


def critical_size(
    geometry: Geometry,
    stress: object,
    *,
    toughness: float,
    tip: str | None = None,
    aspect: float | None = None,
    residual: object = None,
    contact: bool = False,
    yield_stress: float | None = None,
) -> float:
    """The smallest `a` at which K reaches the toughness, also where K(a) falls again.

    It is the greatest K of any tip, or anywhere on an ellipse whose a / c is `aspect`, unless `tip`
    picks one. `residual` adds to the stress, and with `contact` the faces touch instead of
    overlapping. It warns if a ligament is too short for `yield_stress` by then, and raises
    `NeverCritical` if no valid size is critical.
    """
    if contact:
        require_cuttable(geometry, "contact")
    total = single_case(geometry, stress, "critical_size")
    if residual is not None:
        total += single_case(geometry, residual, "critical_size")
    strength = np.inf if yield_stress is None else positive_number("yield_stress", yield_stress)
    names = None if tip is None else tips_asked(geometry, tip)
    family = Family(geometry, total, aspect)
    search = Search(
        family,
        None if names is None else [place for place in geometry.front_tips if place.name in names],
        positive_number("toughness", toughness),
    )
    critical = search.first(contact=contact)
    reached = search.sizes[-1] if critical is None else critical
    if critical == search.sizes[0]:
        raise OutOfRange(search.too_soon())
    for doubt in _doubts(search, reached, contact, strength):
        warnings.warn(doubt, stacklevel=2)
    if critical is not None:
        return critical
    finding = (
        f"K never reaches the toughness {toughness:g} up to a = {reached:.6g}; "
        "its greatest value is about {:.4g}, at a = {:.4g}".format(*search.greatest)
    )
    if family.covered < family.valid[1] * (1 - 1e-9):
        message = f"{finding}. The stress does not cover a longer crack."
        raise outgrown(message, geometry, total, family.ends(search.sizes[-1:]), family.valid[1])
    raise NeverCritical(f"{finding}. That is the whole valid range.")


def _doubts(
    search: Search, reached: float, contact: bool, strength: float
) -> Iterator[SifcatWarning]:
    """The assumptions that fail at or before the size that was reached."""
    family, geometry = search.family, search.family.geometry
    sizes = np.append(search.coarse_sizes[search.coarse_sizes < reached], reached)
    if strength < np.inf:
        K, ends = search.K_of_tips(sizes, contact=contact), family.ends(sizes)
        if (yields := least_strength(geometry, ends, geometry.front_tips, K) > strength).any():
            yield YieldWarning(
                f"by a = {sizes[yields.argmax()]:.4g} the ligament is shorter than (4 / π) "
                "(K / yield_stress)², so linear elasticity does not hold, and the part may fail "
                "by yielding before the crack is critical"
            )
    if contact:
        return
    if not is_cuttable(geometry):
        if may_overlap(geometry, [family.stress], family.ends(sizes[-1:]), _ONCE).any():
            yield ContactWarning(
                f"the faces overlap at a = {reached:.4g}. Real faces touch, which raises K, so a "
                f"smaller crack may be critical; {geometry.name} cannot include that"
            )
        return
    sizes = np.unique([*spread(sizes[sizes > reached / 30], 12), reached])
    sizes = sizes[may_overlap(geometry, [family.stress], family.ends(sizes), _ONCE)[0]]
    if sizes.size and (K := search.K(sizes, contact=True)).max() > search.toughness * (
        1 + K_MATTERS
    ):
        yield ContactWarning(
            f"the faces overlap, and with them touching K is {K.max() / search.toughness - 1:.1%} "
            f"above the toughness at a = {sizes[K.argmax()]:.4g}; give contact=True"
        )
