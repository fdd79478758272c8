"""K at the tips of cracks that have one size."""

from collections.abc import Mapping
from typing import Any

import numpy as np

import sifcat
from sifcat.problem._errors import blaming
from sifcat.problem._job import Job
from sifcat.problem._loading import PLOTTED
from sifcat.problem._numbers import require_few
from sifcat.problem._report import Report
from sifcat.problem.commands._overlap import note_overlap
from sifcat_core import Array

# A solve with contact costs more than this many plain values of K.
_CONTACT_COST = 100


def report(job: Job, sizes: Mapping[str, Array]) -> Report:
    """A column for each tip, and with contact the closed length."""
    geometry, loading, a = job.geometry, job.loading, sizes["a"]
    with blaming("a"):
        count, most = a.size * (len(loading.cases) or 1), job.values.most
        if job["contact"]:
            require_few("--a with --contact", count, most // _CONTACT_COST)
        require_few("each size with each load case", count, most)

    if job["contact"]:
        K, closed = _with_contact(job, a)
    else:
        stress = loading.stress if job["integrator"] else loading.stress_for(a.size)
        K = {t: geometry.K(stress, a, tip=t, integrator=job["integrator"]) for t in job.tips()}
    series = [job.series("a", "length", a), *(job.series("K", "K", K[tip], tip) for tip in K)]
    drawn = {"K": K, "cases": loading.cases, "contact": bool(job["contact"])}
    plot = job.plot("stress_and_K", geometry, loading.stress_for(PLOTTED), a, **drawn)
    plots = {"The stress, and K against the crack size": plot}
    if not job["contact"]:
        note_overlap(job, sizes, list(K.values()))
        return Report(job.title, series, loading.cases, plots=plots)

    only = slice(None) if loading.cases else 0
    lengths = [[sum(x1 - x0 for x0, x1 in intervals) for intervals in row] for row in closed]
    return Report(
        f"{job.title}, with contact",
        [*series, job.series("closed_length", "length", np.array(lengths, dtype=float)[only])],
        loading.cases,
        more={"closed": closed[only]},
        more_units={"closed": job.units.labels["length"]},
        plots=plots,
    )


def _with_contact(job: Job, sizes: Array) -> tuple[dict[str | None, Array], list[Any]]:
    """K for each tip, and the closed intervals for each load case and size."""
    found = [
        [
            sifcat.closure(job.geometry, stress, a, tip=job["tip"])
            for a in job.record.counted("contact", sizes.tolist())
        ]
        for stress in job.loading.each_case()
    ]
    only = slice(None) if job.loading.cases else 0
    K = {t: np.array([[one.K_by_tip[t] for one in row] for row in found])[only] for t in job.tips()}
    return K, [[one.closed for one in row] for row in found]
