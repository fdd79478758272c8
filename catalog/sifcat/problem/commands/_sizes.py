"""The sizes of cracks, whether they have one or two."""

from collections.abc import Mapping

import numpy as np

from sifcat.problem._errors import FieldError, blaming
from sifcat.problem._job import Job
from sifcat.problem._problem import flag_of
from sifcat_core import Array, positive_number


def sizes_of(job: Job, suffix: str = "") -> dict[str, Array]:
    """Valid rows of one length, by the names in the geometry's `size_names`."""
    a, c = f"a{suffix}", f"c{suffix}"
    sizes = {"a": job.sizes(a)}
    if "c" not in job.geometry.size_names:
        return sizes
    lengths, field = job.size(c, "c"), c
    if job["aspect"] is not None:
        if job[c] is not None or "c" in job.problem.dimensions:
            raise FieldError(f"give {flag_of(c)} or --aspect, not both", "aspect")
        with blaming(field := "aspect"):
            lengths = sizes["a"] / positive_number("--aspect", job["aspect"])
    if lengths is None:
        raise FieldError(f"{job.geometry.name} needs c too: give {flag_of(c)} or --aspect", c)
    if len({len(sizes["a"]), len(lengths)} - {1}) > 1:
        raise FieldError(
            f"{flag_of(c)} has {len(lengths)} values and {flag_of(a)} {len(sizes['a'])}; "
            "give one c, or one for each a",
            c,
        )
    sizes["a"], sizes["c"] = np.broadcast_arrays(sizes["a"], lengths)
    with blaming(field):
        job.geometry.checked_cracks(**sizes, suffix=suffix)
    return sizes


def largest(sizes: Mapping[str, Array]) -> dict[str, float]:
    """The crack to draw."""
    index = np.prod(list(sizes.values()), axis=0).argmax()
    return {name: float(row[index]) for name, row in sizes.items()}
