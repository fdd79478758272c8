"""The lives of a course: followed in batches, and gathered into a result."""

import warnings
from typing import Any, get_args

import attrs
import numpy as np

from sifcat_core._arrays import Array, chunks
from sifcat_core._geometry.elliptical import EllipticalCrack
from sifcat_core._weight.kernel import Ends
from sifcat_core.analysis._faces.levels import ACCURACY
from sifcat_core.analysis._fatigue import series
from sifcat_core.analysis._fatigue.course import Course
from sifcat_core.analysis._fatigue.march import Finish, Leg, march
from sifcat_core.analysis._fatigue.result import Reason
from sifcat_core.analysis._fatigue.starts import salvage
from sifcat_core.errors import AccuracyWarning, SifcatError

_TOLERANCE, _WORTH_A_WARNING = 1e-6, 5e-4
_BATCH = 1_000
_HISTORY_POINTS = 60


@attrs.frozen(eq=False)
class Lives:
    """Every life of a course, followed to its end."""

    course: Course
    finish: Finish
    errors: dict[int, SifcatError]

    @classmethod
    def of(cls, course: Course) -> "Lives":
        """Only lives at the extremes of the sizes and the scale keep their histories."""
        count, varied = len(course.scales), np.array([*course.starts, course.scales])
        kept = np.append(varied.argmin(axis=1), varied.argmax(axis=1)).tolist()
        places, events = np.zeros((len(course.moving), count)), np.full(count, "lost", dtype=object)
        finish = Finish(places, np.zeros(count), np.zeros(count), events, {at: [] for at in kept})
        tolerance = 3 * ACCURACY if course.cycle.contact else _TOLERANCE
        errors = {}
        for batch in chunks(count, _BATCH):
            some = np.arange(count)[batch]
            errors |= salvage(lambda some: march(course, some, tolerance, finish), some)
        lives = cls(course, finish, errors)
        for life in np.flatnonzero(np.isin(events, ["stress", "negative", "NaN", "lost"])).tolist():
            errors.setdefault(life, lives._error(life))
        events[list(errors)] = "error"
        finish.cycles[events == "arrest"] = np.inf
        doubt = np.max(finish.errors / finish.cycles.clip(min=1e-300) * (events != "error"))
        if doubt > max(_WORTH_A_WARNING, 3 * tolerance):
            message = f"the life is uncertain by {doubt:.0e}: the stress or the law is very rough"
            warnings.warn(message, AccuracyWarning, stacklevel=3)
        return lives

    @property
    def ends(self) -> Ends:
        """Of each final crack."""
        return self.course.ends(self.finish.places, np.arange(len(self.finish.cycles)))

    def columns(self) -> dict[str, Any]:
        """The fields of a `Growth` that have an entry for each life."""
        events, sizes = self.finish.events, self.sizes(self.ends)
        is_reason = np.isin(events, get_args(Reason))
        return sizes | {
            "a": np.where(events == "a_end", self.course.a_end, sizes["a"]),
            "cycles": self.finish.cycles,
            "reason": np.where(is_reason, events, "range").astype(str),
            "limit": np.where(is_reason, None, events),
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
        legs, final = self.finish.legs[life], self.finish.places[:, life]
        points = [np.zeros((len(final) + 1, 1))]
        points += [_points(leg, _HISTORY_POINTS / max(final.sum(), 1e-300)) for leg in legs]
        *places, cycles = np.maximum.accumulate(np.hstack(points), axis=1)
        if self.finish.events[life] == "arrest" and not legs:
            places, cycles = [np.zeros(2)] * len(final), np.zeros(2)
        cycles = np.append(cycles[:-1].clip(max=self.finish.cycles[life]), self.finish.cycles[life])
        capped = np.minimum(places, final[:, None])
        return self.course.ends(capped, np.full(len(cycles), life)), cycles

    def _error(self, life: int) -> SifcatError:
        cycle, event = self.course.cycle, self.finish.events[life]
        sizes = cycle.geometry.sizes_of(
            self.course.ends(self.finish.places[:, [life]], np.array([life]))
        )
        where = " and ".join(f"{name} = {size.item():.6g}" for name, size in sizes.items())
        if event == "lost":
            return SifcatError(
                "the crack could not be followed: the stress or the law is too rough"
            )
        if event != "stress":
            return SifcatError(f"the law {cycle.rates.law!r} gives a {event} rate at {where}")
        total = sum(cycle.stresses[1:], cycle.stresses[0])
        ranges = {"x": total.domain, "z": total.z_domain}.items()
        known = [
            f"{axis} = {low:.8g} to {high:.8g}"
            for axis, (low, high) in ranges
            if np.isfinite([low, high]).any()
        ]
        return SifcatError(
            f"the crack outgrows the stress, which covers {' and '.join(known)}, at {where}; "
            "extend the stress, or give a smaller a_end"
        )


def _points(leg: Leg, per_advance: float) -> Array:
    advance = leg.u * (leg.values[:-1, -1] - leg.values[:-1, 0]).sum()
    count = 1 + min(int(per_advance * max(advance, 0.0)), _HISTORY_POINTS)
    u = np.arange(1, count + 1)[:, None] * (leg.u / count)
    return series.at(leg.values[..., None], u.clip(max=1))[..., 0]
