"""Fatigue life."""

import warnings
from typing import Any

import attrs
import numpy as np

from sifcat_core._arrays import (
    Array,
    finite_number,
    positive_number,
)
from sifcat_core._geometry.base import Geometry
from sifcat_core.analysis._common.crack import single_case
from sifcat_core.analysis._faces.cutting import require_cuttable
from sifcat_core.analysis._faces.levels import ACCURACY
from sifcat_core.analysis._fatigue.course import Course
from sifcat_core.analysis._fatigue.cycle import Cycle
from sifcat_core.analysis._fatigue.doubts import doubts
from sifcat_core.analysis._fatigue.lives import Lives
from sifcat_core.analysis._fatigue.result import Growth
from sifcat_core.analysis._fatigue.starts import Starts
from sifcat_core.analysis._laws.base import GrowthLaw
from sifcat_core.analysis._laws.rates import Rates
from sifcat_core.analysis._laws.spectrum import Spectrum, merged
from sifcat_core.errors import SifcatError, SifcatWarning

_TOLERANCE, _TOLERANCE_OF_FIELDS = 3e-6, 3e-4


def grow(
    geometry: Geometry,
    stress: object,
    a0: Any = None,
    *,
    law: GrowthLaw,
    c0: Any = None,
    a_end: float | None = None,
    toughness: float | None = None,
    ratio: float = 0.0,
    residual: object = None,
    threshold: float = 0.0,
    spectrum: Spectrum | None = None,
    scale: Any = 1.0,
    contact: bool = False,
    yield_stress: float | None = None,
) -> Growth:
    """Grow a crack from a0 (and c0), each tip at its own rate, under `scale` times the stress.

    That is the cycle's maximum, and `ratio` times it the minimum, unless a `spectrum` multiplies it
    instead. The static `residual` stress adds to both. A tip rests while ΔK is not above
    `threshold`. The crack fractures where the greatest K reaches `toughness`, and stops where its
    ligament is too short for `yield_stress`. With `contact`, the faces cannot overlap.

    Arrays of a0, c0 and scale broadcast, and give a life for each.
    """
    if contact:
        require_cuttable(geometry, "contact")
    if (threshold := finite_number("threshold", threshold)) < 0:
        raise SifcatError(f"threshold must not be negative, but is {threshold:g}")
    given = [stress] if residual is None else [stress, residual]
    cycle = Cycle(
        geometry=geometry,
        stresses=[single_case(geometry, each, "grow") for each in given],
        spectrum=_block(spectrum, finite_number("ratio", ratio)),
        rates=Rates(law, threshold),
        contact=bool(contact),
    )
    last = np.inf if a_end is None else finite_number("a_end", a_end)
    limit = np.inf if toughness is None else positive_number("toughness", toughness)
    limit = min(limit, cycle.rates.toughness)
    strength = np.inf if yield_stress is None else positive_number("yield_stress", yield_stress)
    starts = Starts.of(geometry, a0, c0, scale, last)
    if min(last, limit, geometry.a_range[1]) == np.inf:
        raise SifcatError(f"nothing ends growth in {geometry}: give a_end or toughness")
    course = Course(
        cycle=cycle.for_lives(starts.ends),
        starts=starts.ends,
        scales=starts.scales,
        a_end=last,
        toughness=limit,
        strength=strength,
        tolerance=_tolerance(cycle),
    )
    lives = Lives.of(course)
    errors = {int(starts.valid[life]): error for life, error in lives.errors.items()}
    errors |= starts.errors
    if errors and not starts.shape:
        raise errors[0]
    result = _many(lives, starts, errors) if starts.shape else _one(lives)
    if spectrum is not None:
        result = attrs.evolve(result, blocks=result.cycles / spectrum.cycles)
    for doubt in doubts(lives):
        warnings.warn(doubt, stacklevel=2)
    return result


def _tolerance(cycle: Cycle) -> float:
    """No finer than K itself is smooth, or the steps would chase its noise."""
    if cycle.contact:
        return 3 * ACCURACY
    return _TOLERANCE_OF_FIELDS if any(s.varies_in_z for s in cycle.stresses) else _TOLERANCE


def _block(spectrum: Spectrum | None, ratio: float) -> Spectrum:
    if spectrum is None:
        if ratio >= 1:
            raise SifcatError(f"ratio is minimum / maximum and must be below 1, not {ratio:g}")
        return Spectrum(1.0, ratio)
    if not isinstance(spectrum, Spectrum):
        raise SifcatError(
            "spectrum must be a Spectrum(maxima, minima, counts) or a "
            f"Spectrum.from_history(values), not {spectrum!r:.60}"
        )
    if ratio:
        raise SifcatError("a spectrum gives each cycle its own minimum, so leave out ratio")
    return merged(spectrum.maxima, spectrum.minima, spectrum.counts)


def _one(lives: Lives) -> Growth:
    fields = {name: column.item() for name, column in lives.columns().items()}
    ends, fields["cycle_history"] = lives.history(0)
    for name, sizes in lives.sizes(ends).items():
        fields[f"{name}_history"] = np.append(sizes[:-1], fields[name])
    return Growth(ends=tuple(end.item() for end in lives.ends), **fields)


def _many(lives: Lives, starts: Starts, errors: dict[int, SifcatError]) -> Growth:
    def spread(column: Array) -> Array:
        blank = {"f": np.nan, "U": "error"}.get(column.dtype.kind)
        full = np.full(np.prod(starts.shape), blank, "U8" if blank == "error" else column.dtype)
        full[starts.valid] = column
        full[list(errors)] = blank
        return full.reshape(starts.shape)

    messages = {}
    for life in sorted(errors):
        index = tuple(map(int, np.unravel_index(life, starts.shape)))
        messages[index if len(index) > 1 else life] = str(errors[life])
    if messages:
        first, message = next(iter(messages.items()))
        warnings.warn(
            f"{len(messages)} of {np.prod(starts.shape)} lives failed, and are NaN; `errors` says "
            f"why. At index {first}: {message}",
            SifcatWarning,
            stacklevel=3,
        )
    fields = {name: spread(column) for name, column in lives.columns().items()}
    ends = tuple(map(spread, lives.ends))
    return Growth(ends=ends, cycle_history=None, a_history=None, errors=messages, **fields)
