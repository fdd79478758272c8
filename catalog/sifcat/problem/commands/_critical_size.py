"""critical-size: the smallest crack that fractures."""

import attrs

import sifcat
from sifcat.problem._errors import FieldError, blaming
from sifcat.problem._job import Job
from sifcat.problem._loading import PLOTTED, Loading
from sifcat.problem._report import Report, Series
from sifcat.problem.commands import _shared
from sifcat.problem.commands._command import Command
from sifcat.problem.commands._conditions import CONDITIONS, conditions, conditions_in_words
from sifcat_core import NotCovered, SifcatError, positive_number


def critical_size(job: Job) -> Report:
    """The smallest crack at which K reaches the toughness."""
    geometry, labels, aspect = job.geometry, job.units.labels, job["aspect"]
    if given := [name for name in geometry.size_names if name in job.problem.dimensions]:
        job.record.warn(f"the size is what is sought, so {given[0]}= is not used")
    if _shared.ASPECT.scope.holds(geometry):
        if aspect is None:
            raise FieldError(
                f"{geometry.name} needs the shape of the crack: give --aspect", "aspect"
            )
        with blaming("aspect"):
            geometry.a_range_at(positive_number("--aspect", aspect))  # type: ignore[attr-defined]
    try:
        a = sifcat.critical_size(
            geometry,
            job.for_printed_K(job.loading),
            toughness=job["toughness"],
            tip=job["tip"],
            aspect=aspect,
            **conditions(job),
        )
    except NotCovered:
        raise
    except SifcatError as error:
        raise SifcatError(f"{error}\nK is in {labels['K']} and a in {labels['length']}.") from error

    crack = {"a": a} if aspect is None else {"a": a, "c": a / aspect}
    series = [job.series(name, "length", size) for name, size in crack.items()]
    series.append(Series("toughness", labels["K"], job["toughness"]))
    total = Loading([*job.loading.parts, *job.residual.parts]).stress_for(PLOTTED)
    marks = {"toughness": job["toughness"] * job.units.size("K"), "critical": a}
    plot = job.plot("stress_and_K", geometry, total, **crack, **marks, contact=bool(job["contact"]))
    caption = "The stress, and K against the crack size"
    return Report(job.title + conditions_in_words(job), series, plots={caption: plot}, crack=crack)


CRITICAL_SIZE = Command(
    "critical-size",
    critical_size,
    [
        attrs.evolve(_shared.TOUGHNESS, required=True),
        attrs.evolve(_shared.ASPECT, help="An elliptical crack's a / c, which stays fixed."),
        _shared.TIP,
        *CONDITIONS,
        *_shared.LOADED,
    ],
    draws=True,
)
