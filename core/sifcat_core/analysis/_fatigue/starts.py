"""The cracks and the scales that lives start from."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from sifcat_core._arrays import Array, broadcast, finite_array, real_array
from sifcat_core._geometry.base import Geometry
from sifcat_core.errors import SifcatError


def salvage(work: Callable[[np.ndarray], object], lives: np.ndarray) -> dict[int, SifcatError]:
    """Do the work for all lives that it can be done for, and return the errors of the others."""
    try:
        if lives.size:
            work(lives)
    except SifcatError as error:
        if len(lives) == 1:
            return {lives.item(): error}
        first, second = np.array_split(lives, 2)
        return salvage(work, first) | salvage(work, second)
    return {}


class Starts(NamedTuple):
    """The user's sizes and scales, broadcast, and sorted into the valid and the rest."""

    shape: tuple[int, ...]
    valid: np.ndarray
    """The flat index of each column of `ends`, and of each scale."""
    ends: Array
    scales: Array
    errors: dict[int, SifcatError]

    @classmethod
    def of(cls, geometry: Geometry, a0: Any, c0: Any, scale: Any, a_end: float) -> "Starts":
        """It is an error if none is valid."""
        if a0 is None and (a0 := geometry.a) is None:
            raise SifcatError("grow needs the size to start from: give a0")
        given = {"a0": a0, "scale": scale} | ({} if c0 is None else {"c0": c0})
        arrays = broadcast(
            advice="", **{name: real_array(name, value) for name, value in given.items()}
        )
        if not arrays[0].size:
            raise SifcatError(f"there is no life to follow: {' or '.join(given)} is empty")
        rows = np.reshape(arrays, (len(arrays), -1))

        def cracks(lives: np.ndarray) -> Array:
            a, scales, *c = rows[:, lives] if len(lives) > 1 else rows[:, lives.item()]
            ends = geometry.checked_cracks(a, c=c[0] if c else None, suffix="0").ends
            finite_array("scale", scales)
            if a_end < a.max():
                raise SifcatError(f"a_end = {a_end:g} must not be less than a0 = {a.max():g}")
            return np.array(ends)

        errors = salvage(cracks, every := np.arange(arrays[0].size))
        valid = np.delete(every, list(errors))
        if not valid.size:
            raise errors[0]
        return cls(arrays[0].shape, valid, cracks(valid), rows[1, valid], errors)
