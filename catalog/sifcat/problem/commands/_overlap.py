"""Telling the user where the faces of a crack overlap, so that the plain K is not the true one."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

import sifcat
from sifcat.problem._job import Job
from sifcat_core import Array


def note_overlap(job: Job, sizes: Mapping[str, Any], K: Sequence[Array]) -> None:
    """`K` holds the printed values, whose last axis runs along the sizes."""
    a, labels = sizes["a"], job.units.labels
    advice = "; --contact lets them touch instead"
    if not job.geometry.planar:
        advice = "; contact, which is not modelled on this crack, would raise K"
    is_negative = np.any([(values < 0).reshape(-1, len(a)).any(axis=0) for values in K], axis=0)
    if is_negative.any():
        others = f" and {count} more" if (count := is_negative.sum() - 1) else ""
        where = f"a = {a[is_negative][0]:g} {labels['length']}{others}"
        job.record.note(f"K is negative at {where}, so the faces overlap{advice}")
    if is_negative.all():
        return

    job.record.progress("looking for overlapping faces")
    rest = {name: row[~is_negative] for name, row in sizes.items()}
    found = sifcat.overlap(job.geometry, job.for_printed_K(job.loading), **rest)
    if found is None:
        return
    case = "" if found.case is None else f" in {job.loading.cases[found.case]!r}"
    tip = f" at the {found.tip} tip" if found.tip else ""
    effect = ""
    if found.K_contact is not None:
        touching = f"{found.K_contact:.4g} {labels['K']}"
        effect = f", and K{tip} is {found.K:.4g} without contact but {touching} with it"
    where = f"a = {found.a:g} {labels['length']}{case}"
    job.record.warn(f"the faces overlap at {where}{effect}{advice}")
