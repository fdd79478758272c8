"""How the stress cycles: at one ratio, or through a spectrum."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from sifcat import files
from sifcat.problem._errors import FieldError, blaming
from sifcat.problem._files import SHEET, TABLE, WHERE, for_file, shown
from sifcat.problem._job import Job
from sifcat.problem._option import Option, word

_SPECTRUM_CHOICES = (
    word("spectrum_column", "spectrum's columns", "Its history, or max,min[,count].", "NAME|N,..."),
    *for_file("spectrum", [SHEET, TABLE, WHERE]),
)
OPTIONS = (
    Option("ratio", "ratio R", "The cycle's minimum / maximum; default 0.", group="cycle"),
    Option(
        "spectrum",
        "spectrum",
        "A history or a list of cycles, which repeats. Its values multiply the stress.",
        "file",
        group="cycle",
    ),
    *_SPECTRUM_CHOICES,
)


class Cycling(NamedTuple):
    """`grow`'s keywords, and what to say of them."""

    keywords: Mapping[str, Any]
    words: str
    remarks: Sequence[str]
    has_mean: bool
    """Whether some cycle's minimum is above zero."""


def cycling_of(job: Job) -> Cycling:
    """Constant amplitude, unless a spectrum is given."""
    if job["spectrum"] is None:
        job.files.require_unused(_SPECTRUM_CHOICES, "--spectrum")
        ratio = job["ratio"] or 0.0
        return Cycling({"ratio": ratio}, f", ratio {ratio:g}", [], ratio > 0)
    if job["ratio"]:
        raise FieldError("each cycle of --spectrum has its own ratio; leave out --ratio", "ratio")

    keywords = job.files.choices(_SPECTRUM_CHOICES, "spectrum_")
    with blaming("spectrum"):
        spectrum, reading = files.read_spectrum_file(job.files.source(job["spectrum"]), **keywords)
    job.files.keep("spectrum", reading)
    _check_unit_load(job, reading.unit)
    remarks = [
        f"A block has {spectrum.cycles:g} cycles, between {spectrum.minima.min():g} and "
        f"{spectrum.maxima.max():g} times the stress. The life is good to one block.",
        "No retardation after overloads is modelled, nor acceleration after underloads.",
    ]
    words = f", times the spectrum {shown(job['spectrum'])}"
    return Cycling({"spectrum": spectrum}, words, remarks, bool(spectrum.minima.max() > 0))


def _check_unit_load(job: Job, unit: str) -> None:
    """A spectrum of stresses or forces holds their size, which the load must not hold again."""
    cycled = (each for each in job.record.inputs if each.field.startswith(("stress.", "load.")))
    sizes = [each.text for each in cycled if unit and each.unit == unit]
    if sizes and "1" not in sizes:
        job.record.warn(
            f"the spectrum's values are in {unit}, and they multiply the {sizes[0]} {unit} that "
            f"is given. If they are the whole load, give 1 {unit} instead."
        )
