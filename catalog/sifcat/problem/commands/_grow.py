"""grow: the fatigue life."""

import math

import attrs

import sifcat
from sifcat.problem._job import Job
from sifcat.problem._option import ELLIPSE
from sifcat.problem._problem import flag_of
from sifcat.problem._report import Report, Series
from sifcat.problem.commands import _cycle, _laws, _shared
from sifcat.problem.commands._command import Command
from sifcat.problem.commands._conditions import CONDITIONS, conditions, conditions_in_words
from sifcat.problem.commands._sizes import largest, sizes_of


def grow(job: Job) -> Report:
    """Fatigue life. The stress is the cycle's maximum, or what a spectrum multiplies."""
    first = largest(sizes_of(job, "0"))
    law, cycling = _laws.law_of(job), _cycle.cycling_of(job)
    job.record.progress("growing the crack")
    life = sifcat.grow(
        job.geometry,
        job.for_printed_K(job.loading),
        first["a"],
        c0=first.get("c"),
        a_end=job["a_end"],
        toughness=job["toughness"],
        **law.keywords,
        **cycling.keywords,
        **conditions(job),
    )
    if type(law.keywords["law"]) is sifcat.Paris and (job.residual.parts or cycling.has_mean):
        job.record.note("Paris's law ignores the mean of an open cycle; --gamma counts it")
    _check_the_end(job, life)
    return Report(
        job.title + cycling.words + conditions_in_words(job),
        _series(job, life),
        more=law.more,
        more_units=law.more_units,
        remarks=[life.explanation, law.remark, *cycling.remarks],
        plots={"The growth of the crack": job.plot("growth", life, geometry=job.geometry)},
        crack=first,
    )


def _check_the_end(job: Job, life: "sifcat.Growth") -> None:
    if life.cycles == 0 and life.reason in ("fracture", "yield"):
        job.record.warn(f"the life is zero: the first crack ends in {life.reason} at once")
    ends = {"toughness": "fracture", "yield_stress": "yielding"}
    unchecked = {flag_of(name): end for name, end in ends.items() if job[name] is None}
    if life.reason == "range" and unchecked:
        job.record.note(
            f"{' or '.join(unchecked.values())} may come before the end of the range; "
            f"to check, give {' and '.join(unchecked)}"
        )


def _series(job: Job, life: "sifcat.Growth") -> list[Series]:
    geometry = job.geometry
    cycles = round(life.cycles) if 100 < life.cycles < math.inf else life.cycles
    series = [Series("cycles", "", cycles)]
    if life.blocks is not None:
        series.append(Series("blocks", "", life.blocks))
    series += [job.series(name, "length", getattr(life, name)) for name in geometry.size_names]
    series.append(Series("reason", "", life.reason))
    if life.c is None:
        ends = {tip: life.ends[geometry.tip_end(tip)] for tip in geometry.tips}
        return series + [job.series("x", "length", x, tip) for tip, x in ends.items()]
    if life.limit is not None:
        series.append(Series("limit", "", life.limit))
    if life.center:
        series.append(job.series("x_center", "length", life.center))
    return series


GROW = Command(
    "grow",
    grow,
    [
        _shared.length("a0", "first size a", "The first size.", other_flags=["--a"]),
        _shared.length(
            "c0", "first half-length c", "An elliptical crack's first c.", scope=ELLIPSE
        ),
        attrs.evolve(_shared.ASPECT, help="Its first a / c, in place of --c0."),
        _shared.length("a_end", "last size a", "The size to stop at."),
        attrs.evolve(_shared.TOUGHNESS, help="The K that ends in fracture, in MPa√m or ksi√in."),
        *_laws.OPTIONS,
        *_cycle.OPTIONS,
        *CONDITIONS,
        *_shared.LOADED,
    ],
    draws=True,
)
