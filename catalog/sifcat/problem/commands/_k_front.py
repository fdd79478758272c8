"""K along the front of elliptical cracks."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from sifcat.problem._errors import FieldError, blaming
from sifcat.problem._job import Job
from sifcat.problem._loading import PLOTTED
from sifcat.problem._numbers import require_few
from sifcat.problem._report import Report, Series
from sifcat.problem.commands._overlap import note_overlap
from sifcat.problem.commands._sizes import largest
from sifcat_core import Array

# Finding the greatest K on a front costs about this many values of K.
_PEAK_COST = 20


def report(job: Job, sizes: Mapping[str, Array]) -> Report:
    """The named points and the greatest K of each crack, or else K at each --angle."""
    if job["angle"] is not None and job["tip"] is not None:
        raise FieldError("give --tip or --angle, not both", "angle")
    cases = job.loading.cases
    with blaming("a"):
        count = sizes["a"].size * (len(cases) or 1)
        require_few("--a on an elliptical crack", count, job.values.most // _PEAK_COST)
    geometry, stress = job.geometry, job.loading.stress_for(count * _PEAK_COST)
    along = None if job["angle"] is None else _at_angles(job, sizes)

    ends = geometry.checked_cracks(sizes["a"], c=sizes["c"]).ends
    tips = [tip for tip in geometry.tips_for(stress) if job["tip"] in (None, tip.name)]
    K = dict(zip([tip.name for tip in tips], geometry.K_of_tips(stress, ends, tips), strict=True))
    peak = None if job["tip"] else geometry.peak_at(stress, ends)
    named = K if peak is None else {**K, "max": peak.K}
    points = [job.series("K", "K", values, tip) for tip, values in named.items()]
    points += [] if peak is None else [job.series("angle_of_max", "angle", peak.along)]
    note_overlap(job, sizes, list(K.values()))
    plots = _plots(job, sizes, named)
    if along is None:
        return Report(job.title, _sizes(job, sizes) + points, cases, plots=plots)

    shown = [f"{key} = {values.flat[0]:.4g} {unit}" for key, unit, values in points]
    return Report(
        job.title,
        along,
        cases,
        more={key: values.tolist() for key, _, values in points},
        more_units={key: unit for key, unit, _ in points},
        remarks=[", ".join(shown)] if count == 1 else [],
        plots=plots,
    )


def _sizes(job: Job, sizes: Mapping[str, Array]) -> list[Series]:
    return [job.series(name, "length", row) for name, row in sizes.items()]


def _at_angles(job: Job, sizes: Mapping[str, Array]) -> list[Series]:
    """A row for each angle on each crack."""
    cracks, angles = job.each_with_each("angle", sizes["a"], job["angle"])
    columns = {name: row[:, None] for name, row in sizes.items()}
    geometry: Any = job.geometry
    K = geometry.K(job.loading.stress_for(cracks.size), angle=job["angle"], **columns)
    return [
        *_sizes(job, {name: row[cracks] for name, row in sizes.items()}),
        job.series("angle", "angle", angles),
        job.series("K", "K", np.reshape(K, (*K.shape[:-2], -1))),
    ]


def _plots(
    job: Job, sizes: Mapping[str, Array], K: Mapping[Any, Array]
) -> dict[str, Callable[[], Any]]:
    subject, cases = (job.geometry, job.loading.stress_for(PLOTTED)), job.loading.cases
    front = job.plot("face_and_K", *subject, **largest(sizes), cases=cases)
    if sizes["a"].size == 1:
        return {"The stress on the crack face, and K along the front": front}
    sweep = job.plot("stress_and_K", *subject, **sizes, K=K, cases=cases)
    return {
        "The stress, and K against the crack size": sweep,
        "K along the front of the largest crack": front,
    }
