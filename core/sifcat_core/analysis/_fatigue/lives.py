"""The lives of a course: followed in batches, and gathered into a result."""

from functools import partial
from typing import Any, get_args

import attrs
import numpy as np

from sifcat_core._arrays import Array, chunks
from sifcat_core._geometry.elliptical import EllipticalCrack
from sifcat_core._weight.kernel import Ends
from sifcat_core.analysis._common.outgrown import outgrown
from sifcat_core.analysis._common.places import crest
from sifcat_core.analysis._fatigue.course import Course
from sifcat_core.analysis._fatigue.log import Log
from sifcat_core.analysis._fatigue.march import march
from sifcat_core.analysis._fatigue.result import Reason
from sifcat_core.analysis._fatigue.starts import salvage
from sifcat_core.errors import SifcatError

_BATCH = 1_000
# A life is followed again with a survey if K between its tips came this near to the toughness.
_NEARLY_CRITICAL = 0.8


@attrs.frozen(eq=False)
class Lives:
    """Every life of a course, followed to its end."""

    course: Course
    log: Log
    errors: dict[int, SifcatError]

    @classmethod
    def of(cls, course: Course) -> "Lives":
        """Only lives at the extremes of the sizes and the scale keep their histories."""
        count, varied = len(course.scales), np.array([*course.starts, course.scales])
        kept = np.append(varied.argmin(axis=1), varied.argmax(axis=1)).tolist()
        log = Log(len(course.moving), count, watched=kept)
        events = log.events
        errors: dict[int, SifcatError] = {}
        for batch in chunks(count, _BATCH):
            errors |= salvage(partial(_follow, course, log), np.arange(count)[batch])
        lives = cls(course, log, errors)
        for life in np.flatnonzero(np.isin(events, ["stress", "negative", "NaN", "lost"])).tolist():
            errors.setdefault(life, lives._error(life))
        events[list(errors)] = "error"
        log.cycles[events == "arrest"] = np.inf
        return lives

    @property
    def ends(self) -> Ends:
        """Of each final crack."""
        return self.course.ends(self.log.places, np.arange(len(self.log.cycles)))

    def columns(self) -> dict[str, Any]:
        """The fields of a `Growth` that have an entry for each life."""
        events, sizes = self.log.events, self.sizes(self.ends)
        is_reason = np.isin(events, get_args(Reason))
        return sizes | {
            "a": np.where(events == "a_end", self.course.a_end, sizes["a"]),
            "cycles": self.log.cycles,
            "reason": np.where(is_reason, events, "range").astype(str),
            "limit": np.where(is_reason, np.array(None), events),
        }

    def sizes(self, ends: Ends) -> dict[str, Array]:
        """a, and for an ellipse c and its centre."""
        geometry = self.course.cycle.geometry
        sizes = geometry.sizes_of(ends)
        if isinstance(geometry, EllipticalCrack):
            sizes["center"] = geometry.ellipses(ends).center
        return sizes

    def history(self, life: int) -> tuple[Ends, Array]:
        """The cracks that one life went through, and the cycles to each."""
        places, cycles = self.log.history(life)
        return self.course.ends(places, np.full(len(cycles), life)), cycles

    def _error(self, life: int) -> SifcatError:
        cycle, event = self.course.cycle, self.log.events[life]
        ends = self.course.ends(self.log.places[:, [life]], np.array([life]))
        sizes = cycle.geometry.sizes_of(ends).items()
        where = " and ".join(f"{name} = {size.item():.6g}" for name, size in sizes)
        if event == "lost":
            return SifcatError("the stress or the law is too rough for the crack to be followed")
        if event != "stress":
            K = cycle.greatest_K(ends, self.course.scales[[life]], cycle.tips).max()
            return SifcatError(
                f"the law {cycle.rates.law!r} gives a {event} rate at {where}, where K_max = "
                f"{K:.6g}. Where nothing grows, as below a threshold, it must give zero"
            )
        total = sum(cycle.stresses[1:], cycle.stresses[0])
        known = " and ".join(
            f"{axis} = {low:.8g} to {high:.8g}"
            for axis, (low, high) in (("x", total.domain), ("z", total.z_domain))
            if np.isfinite([low, high]).any()
        )
        message = (
            f"the crack outgrows the stress, which covers {known}, at {where}; "
            "extend the stress, or give a smaller a_end"
        )
        last = min(self.course.a_end, cycle.geometry.a_range[1])
        return outgrown(message, cycle.geometry, total, ends, last)


def _follow(course: Course, log: Log, lives: np.ndarray) -> None:
    """A survey of the front costs several times as much as its tips, and seldom decides."""
    cycle = course.cycle
    log.trail = [] if course.toughness < np.inf and cycle.between_tips else None
    log.trail_spacing = course.survey_spacing
    march(course, lives, log)
    if log.trail is None:
        return
    whose, places = (np.concatenate(rows, axis=-1) for rows in zip(*log.trail, strict=True))
    cracks, log.trail = (course.ends(places, whose), course.scales[whose]), None
    greatest = cycle.greatest_K(*cracks, cycle.tips).max(axis=0).clip(max=course.toughness)
    limit = np.maximum(greatest * (1 + 10 * course.tolerance), _NEARLY_CRITICAL * course.toughness)
    is_near = crest(cycle.greatest_K(*cracks, cycle.between_tips)) > limit
    if is_near.any():
        first = np.full(len(course.scales), np.inf)
        np.minimum.at(first, whose[is_near], 0.99 * places.sum(axis=0)[is_near])
        march(attrs.evolve(course, surveyed_from=first), np.unique(whose[is_near]), log)
