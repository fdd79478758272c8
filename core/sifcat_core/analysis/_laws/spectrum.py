"""A block of load cycles that repeats."""

import attrs
import numpy as np

from sifcat_core._arrays import Array, broadcast, finite_array
from sifcat_core.errors import SifcatError


@attrs.frozen(init=False, eq=False)
class Spectrum:
    """One block: `counts` cycles between each maximum and minimum, which multiply the stress."""

    maxima: Array
    minima: Array
    counts: Array

    def __init__(self, maxima: object, minima: object, counts: object = 1) -> None:
        given = {"maxima": maxima, "minima": minima, "counts": counts}
        arrays = {name: finite_array(f"a Spectrum's {name}", row) for name, row in given.items()}
        high, low, times = (np.array(row, ndmin=1) for row in broadcast(advice="", **arrays))
        if high.ndim > 1:
            raise SifcatError(f"a Spectrum needs rows of numbers, not the shape {high.shape}")
        if (high < low).any():
            at = int(np.argmax(high < low))
            raise SifcatError(
                f"a Spectrum's maximum {high[at]:g} is below its minimum {low[at]:g} at index {at}"
            )
        if (times < 0).any():
            raise SifcatError(f"a Spectrum's counts must be 0 or more, not {times.min():g}")
        if not ((high > low) & (times > 0)).any():
            raise SifcatError("a Spectrum needs at least one cycle with a range and a count")
        high.flags.writeable = low.flags.writeable = times.flags.writeable = False
        self.__attrs_init__(high, low, times)

    @classmethod
    def from_history(cls, values: object) -> "Spectrum":
        """The cycles of a history that repeats, by the rainflow counting of ASTM E1049."""
        import rainflow

        history = finite_array("a history", values)
        if history.ndim != 1:
            raise SifcatError(f"a history must be a row of numbers, not the shape {history.shape}")
        if len(np.unique(history)) < 2:
            raise SifcatError("a history needs at least two different values to make a cycle")
        # From its greatest peak round to the same peak, every half cycle meets its other half.
        start = int(history.argmax())
        closed = np.concatenate([history[start:], history[: start + 1]])
        # Counted at a size near 1, since the library multiplies steps, which could underflow.
        scaled = np.ldexp(closed, -np.frexp(np.abs(closed).max())[1])
        *_, counts, first, last = np.array(list(rainflow.extract_cycles(scaled.tolist()))).T
        turns = closed[np.array([first, last], dtype=int)]
        return merged(turns.max(axis=0), turns.min(axis=0), counts)

    @property
    def cycles(self) -> float:
        """How many cycles one block has."""
        return float(self.counts.sum())

    @property
    def peak(self) -> float:
        """The greatest value that occurs."""
        return float(self.maxima[self.counts > 0].max())


def merged(maxima: Array, minima: Array, counts: Array) -> Spectrum:
    """A spectrum in which each cycle that occurs is listed once."""
    occurs = counts > 0
    cycles, which = np.unique((maxima + 1j * minima)[occurs], return_inverse=True)
    return Spectrum(cycles.real, cycles.imag, np.bincount(which, counts[occurs]))
