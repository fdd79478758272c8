"""Telling the user where the faces of a crack overlap, so that the plain K is not the true one."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

import sifcat
from sifcat.problem._job import Job
from sifcat_core import Array


def note_overlap(job: Job, sizes: Mapping[str, Any], K: Sequence[Array]) -> None:
    """`K` holds the printed values, whose last axis runs along the sizes.

    A negative K that contact only raises to zero gets a note; any K that is unsafe, a warning.
    """
    a, labels = sizes["a"], job.units.labels
    advice = "; --contact lets them touch instead"
    if not job.geometry.planar:
        advice = "; contact, which is not modelled on this crack, would raise K"
    is_negative = np.any([(values < 0).reshape(-1, len(a)).any(axis=0) for values in K], axis=0)
    if is_negative.any():
        others = f" and {count} more" if (count := is_negative.sum() - 1) else ""
        where = f"a = {a[is_negative][0]:g} {labels['length']}{others}"
        is_unsafe = not job.geometry.planar and any((values > 0).any() for values in K)
        tell = job.record.warn if is_unsafe else job.record.note
        tell(f"K is negative at {where}, so the faces overlap{advice}")
        if not job.geometry.planar:
            return

    job.record.progress("looking for overlapping faces")
    found = sifcat.overlap(job.geometry, job.for_printed_K(job.loading), **sizes)
    if found is None or (is_negative.any() and not found.K_contact):
        return
    case = "" if found.case is None else f" in {job.loading.cases[found.case]!r}"
    tip = f" at the {found.tip} tip" if found.tip else ""
    effect = ""
    if found.K_contact is not None:
        touching = f"{found.K_contact:.4g} {labels['K']}"
        effect = f", and K{tip} is {found.K:.4g} without contact but {touching} with it"
    where = f"a = {found.a:g} {labels['length']}{case}"
    job.record.warn(f"the faces overlap at {where}{effect}{advice}")
