"""What a critical size and a life both allow for: a static stress, contact and yielding."""

from typing import Any

from sifcat.problem._errors import blaming
from sifcat.problem._job import Job
from sifcat.problem._option import Option
from sifcat.problem.commands import _shared
from sifcat_core import positive_number

YIELD_STRESS = Option(
    "yield_stress",
    "yield stress",
    "In MPa or ksi; shows where the ligament is too short for linear elasticity.",
    kind="stress",
    group="material",
)
CONDITIONS = (
    _shared.stresses("residual", "residual stress", "A static stress, like --stress."),
    _shared.loads("residual_load", "residual load", "A static load, like --load."),
    _shared.CONTACT,
    YIELD_STRESS,
)


def conditions(job: Job) -> dict[str, Any]:
    """An analysis's keywords, with stresses scaled as by `Job.for_printed_K`."""
    keywords = {"residual": job.for_printed_K(job.residual), "contact": bool(job["contact"])}
    if job["yield_stress"] is None:
        return keywords
    with blaming("yield_stress"):
        strength = positive_number("--yield-stress", job["yield_stress"])
    return {**keywords, "yield_stress": strength / job.units.size("K")}


def conditions_in_words(job: Job) -> str:
    """The end of a title."""
    static = f", over {job.residual}" if job.residual.parts else ""
    return static + (", with contact" if job["contact"] else "")
