"""The assumptions of a life that turned out to matter."""

from collections.abc import Iterator

import attrs
import numpy as np

from sifcat_core._arrays import Array
from sifcat_core.analysis._common.cautions import ContactWarning, ExtrapolationWarning
from sifcat_core.analysis._common.places import spread
from sifcat_core.analysis._faces.cutting import is_cuttable
from sifcat_core.analysis._faces.overlap import K_MATTERS
from sifcat_core.analysis._faces.screen import may_overlap
from sifcat_core.analysis._fatigue.cycle import Cycle
from sifcat_core.analysis._fatigue.lives import Lives
from sifcat_core.analysis._laws.rate_table import RateTable
from sifcat_core.analysis._laws.rates import whole_cycles
from sifcat_core.errors import AccuracyWarning, SifcatWarning

# Shares of the rate of growth.
_CONTACT_MATTERS, _TABLE_MATTERS = 1e-2, 1e-3
_ERROR_MATTERS = 5e-4
_SIZES, _LEVELS, _LIVES = 9, 7, 50


def doubts(lives: Lives) -> Iterator[SifcatWarning]:
    """A warning for each. Of many lives, the extreme ones and a sample of the ends are examined."""
    course, cycle, events = lives.course, lives.course.cycle, lives.log.events
    paths = [
        np.vstack([*ends, np.full(len(ends[0]), course.scales[life])])
        for life in lives.log.steps
        if events[life] != "error"
        for ends in [lives.history(life)[0]]
    ]
    finals = np.vstack([*lives.ends, course.scales])
    arrested = spread(finals[:, events == "arrest"], _LIVES)
    if not cycle.contact:
        cracks = np.hstack([spread(arrested, _SIZES), *(spread(path, _SIZES) for path in paths)])
        if cracks.size:
            yield from _of_contact(cycle, cracks, min(course.toughness, course.strength) < np.inf)
    if isinstance(cycle.rates.law, RateTable):
        ended = [spread(finals[:, events == event], _LIVES) for event in ("arrest", "fracture")]
        yield from _of_table(cycle, cycle.rates.law, np.hstack([*ended, *paths]))
    if cycle.between_tips and arrested.size:
        yield from _of_arrest(cycle, arrested)
    errors = (lives.log.errors / lives.log.cycles.clip(min=1e-300))[events != "error"]
    if (error := errors.max(initial=0)) > max(_ERROR_MATTERS, 3 * course.tolerance):
        yield AccuracyWarning(
            f"the life is uncertain by {error:.0e}: the stress or the law is rough"
        )
    blocks = lives.log.cycles / cycle.spectrum.cycles
    if len(cycle.spectrum.counts) > 1 and ((blocks > 0) & (blocks < 1) & (events != "error")).any():
        yield SifcatWarning(
            "the life is less than one block. It depends on the order of the cycles, which is not "
            "followed, and may be much shorter"
        )


def _of_contact(cycle: Cycle, cracks: Array, is_peak_watched: bool) -> Iterator[SifcatWarning]:
    """`cracks` has a column for each: its ends, then its scale."""
    geometry, is_solvable = cycle.geometry, is_cuttable(cycle.geometry)
    factors = np.outer(spread(cycle.levels, _LEVELS), cracks[-1])
    if not is_solvable:
        # Where it cannot be measured, only contact at the top counts: lower down it narrows ΔK.
        swing = cycle.K(tuple(cracks[:-1]), np.ones(1), cycle.tips)[0]
        factors = factors[
            (factors[:, None] * swing).max(axis=1).argmax(axis=0), range(len(swing.T))
        ][None]
    suspects = may_overlap(geometry, cycle.stresses, tuple(cracks[:-1]), factors).any(axis=0)
    if not (cracks := cracks[:, suspects]).size:
        return
    ends, scales = tuple(cracks[:-1]), cracks[-1]
    sizes = geometry.sizes_of(ends)["a"]
    if not is_solvable:
        yield ContactWarning(
            f"the faces overlap at the top of the cycle at a = {sizes[0]:.4g}. Real faces touch, "
            f"which raises K, so the life may be shorter; {geometry.name} cannot include that"
        )
        return
    plain, touching = cycle.at(ends, scales), attrs.evolve(cycle, contact=True).at(ends, scales)
    before, after = plain.rates.sum(axis=0), touching.rates.sum(axis=0)
    with np.errstate(all="ignore"):
        changes = np.nan_to_num(np.abs(touching.rates - plain.rates).sum(axis=0) / before)
        raised = np.nan_to_num(touching.K_max.max(axis=0) / plain.K_max.max(axis=0).clip(0) - 1)
        factor = (after / before)[worst := int(changes.argmax())]
    if changes[worst] > _CONTACT_MATTERS:
        effect = f"makes the crack grow {factor:.3g} times as fast"
        effect = effect if before[worst] else "makes a crack grow that would otherwise rest"
    elif is_peak_watched and raised[worst := int(raised.argmax())] > K_MATTERS:
        effect = f"raises the greatest K by {raised[worst]:.1%}"
    else:
        return
    yield ContactWarning(
        f"the faces overlap, and at a = {sizes[worst]:.4g} letting them touch {effect}; "
        "give contact=True"
    )


def _of_table(cycle: Cycle, table: RateTable, cracks: Array) -> Iterator[SifcatWarning]:
    if not cracks.size:
        return
    ends, scales = tuple(cracks[:-1]), cracks[-1]
    K, gains = cycle.K(ends, scales, cycle.tips), cycle.gains(ends, scales)
    at_stake: dict[str, Array] = {}
    for low, high, shares in cycle.cycles(*K, gains):
        seen = cycle.rates.cycles_seen(low, high)[0]
        # The whole cycle, since compression that the table is never shown lies outside it too.
        K_range, ratio = whole_cycles(low, high)
        # A life that the table ended stops just short of the table's end.
        for nudge in (1 - 1e-3 * cycle.contact - 1e-6, 1 + 1e-3 * cycle.contact + 1e-6):
            counted = nudge * seen > cycle.rates.threshold * (1 + 1e-5)
            for rule, rates in table.outside(nudge * K_range, ratio).items():
                at_stake[rule] = (
                    at_stake.get(rule, 0) + np.tensordot(shares, rates * counted, 1) / 2
                )
    rates = cycle.loads(*K, gains).rates.max(axis=0)
    for rule, rate in at_stake.items():
        if (rate > _TABLE_MATTERS * np.where(rates < np.inf, rates, 0.0)).any():
            yield ExtrapolationWarning(rule)


def _of_arrest(cycle: Cycle, cracks: Array) -> Iterator[SifcatWarning]:
    # K peaks a little inside a free surface, which is no reason to warn.
    applied, static = cycle.K(tuple(cracks[:-1]), 0.97 * cracks[-1], cycle.between_tips)
    loads = cycle.loads(applied, static, None)
    if (grows := (loads.rates > 0) & (loads.drive > 1e-3 * np.abs(applied).max(axis=0))).any():
        angle = cycle.between_tips[int((loads.drive * grows).max(axis=1).argmax())].along
        yield SifcatWarning(
            f"the ellipse arrested at its axes, but its front would still grow at {angle:.0f}°, "
            "so the real crack may not arrest"
        )
