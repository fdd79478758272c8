"""The growth law that the options describe, for ΔK in its printed unit."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple

import attrs

import sifcat
from sifcat import files
from sifcat.problem._errors import FieldError, blaming
from sifcat.problem._files import SHEET, TABLE, WHERE, for_file, shown
from sifcat.problem._job import Job
from sifcat.problem._numbers import is_plain_number
from sifcat.problem._option import Option, word
from sifcat.problem._problem import each, flag_of, typed

_constant = partial(Option, group="law")
_FORMAN_METTU = ("p", "q", "alpha", "flow_ratio")
_CONSTANTS = ("C", "m", "gamma", *_FORMAN_METTU)
_NAMES = {
    "Paris": "Paris's law, da/dN = C ΔK^m",
    "Walker": "Walker's law, da/dN = C (ΔK / (1 - R)^(1 - γ))^m",
    "FormanMettu": "Forman and Mettu's law, with Newman's closure function",
}
_RATES_CHOICES = (
    word("rates_column", "rates' columns", "The --rates file's ΔK,da/dN[,R].", "NAME|N,..."),
    word("rates_K_unit", "unit of ΔK", "The unit of ΔK, if the --rates file states none.", "UNIT"),
    word("rates_unit", "unit of da/dN", "The unit of da/dN, if it states none.", "UNIT"),
    *for_file("rates", [SHEET, TABLE, WHERE]),
)
OPTIONS = (
    _constant(
        "C",
        "C",
        "da/dN = C ΔK^m, in m/cycle for ΔK in MPa√m; with in-ksi, in/cycle for ksi√in.",
        kind="growth rate",
    ),
    _constant("m", "m", "The exponent."),
    _constant("gamma", "Walker's γ", "Use Walker's law."),
    _constant("p", "Forman-Mettu p", "Use Forman and Mettu's law: the threshold's exponent."),
    _constant("q", "Forman-Mettu q", "In that law, the toughness's exponent."),
    _constant("alpha", "Forman-Mettu α", "In that law, 1 for plane stress to 3 for plane strain."),
    _constant("flow_ratio", "Forman-Mettu flow ratio", "In that law, σ_max / the flow stress."),
    _constant("threshold", "threshold", "The ΔK up to which a tip rests.", kind="K"),
    _constant(
        "rates", "table of rates", "A table of da/dN against ΔK, in place of C and m.", "file"
    ),
    *_RATES_CHOICES,
)


class Law(NamedTuple):
    """`grow`'s keywords, and what to say of them."""

    keywords: Mapping[str, Any]
    remark: str
    more: Mapping[str, Any] = {}
    more_units: Mapping[str, str] = {}


def law_of(job: Job) -> Law:
    """A table of rates, Forman and Mettu's law, Walker's or Paris's: whichever is given."""
    threshold = job["threshold"] or 0.0
    if job["rates"] is not None:
        _refuse(job, _CONSTANTS, "--rates is the whole law")
        return Law(
            {"law": _table(job), "threshold": threshold},
            f"da/dN by log-log interpolation in {shown(job['rates'])}",
        )
    job.files.require_unused(_RATES_CHOICES, "--rates")
    _require(job, ["C", "m"], "grow needs a law, or else --rates FILE")

    with blaming("C", {name: name for name in [*_CONSTANTS, "threshold", "toughness"]}):
        if any(job[name] is not None for name in _FORMAN_METTU):
            names = ["C", "m", *_FORMAN_METTU, "threshold", "toughness"]
            _refuse(job, ["gamma"], "Forman and Mettu's law counts the ratio in its own way")
            _require(job, names, "Forman and Mettu's law has no default constants")
            law: Any = sifcat.FormanMettu(**{name: job[name] for name in names})
            threshold = 0.0  # The law has it.
        elif job["gamma"] is None:
            law = sifcat.Paris(job["C"], job["m"])
        else:
            law = sifcat.Walker(job["C"], job["m"], job["gamma"])
    law = attrs.evolve(law, C=job["C"] * job.units.size("growth rate"))
    unit = f"{job.units.labels['growth rate']} for ΔK in {job.units.labels['K']}"
    if not is_plain_number(typed(each(job.problem.options["C"])[0])):
        job.record.warn(
            f"the unit of --C is that of da/dN alone, so C is taken as {job['C']:g} {unit}"
        )
    remark = f"{_NAMES[type(law).__name__]}; C = {job['C']:g} {unit}"
    return Law({"law": law, "threshold": threshold}, remark, {"C": job["C"]}, {"C": unit})


def _table(job: Job) -> Any:
    keywords = job.files.choices(_RATES_CHOICES, "rates_")
    keywords["rate_unit"] = keywords.pop("unit", None)
    with blaming("rates"):
        table, reading = files.read_rates_file(job.files.source(job["rates"]), **keywords)
    job.files.keep("rates", reading)
    K_ranges = [row / job.units.size("K") for row in table.K_ranges]
    if table.ratios is None:
        return sifcat.RateTable(K_ranges[0], table.rates[0])
    return sifcat.RateTable(K_ranges, list(table.rates), ratio=table.ratios)


def _require(job: Job, names: Sequence[str], why: str) -> None:
    if missing := [name for name in names if job[name] is None]:
        raise FieldError(f"{why}: give {', '.join(map(flag_of, missing))}", missing[0])


def _refuse(job: Job, names: Sequence[str], why: str) -> None:
    if extra := [name for name in names if job[name] is not None]:
        raise FieldError(f"{why}; leave out {', '.join(map(flag_of, extra))}", extra[0])
