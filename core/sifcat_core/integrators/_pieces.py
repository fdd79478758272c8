"""Cracks cut where the stress breaks, so that a rule sees only smooth stretches."""

import attrs
import numpy as np

from sifcat_core._arrays import Array
from sifcat_core._weight.kernel import Kernel

# Samples stay just inside a piece, since the stress may jump or be singular at its ends.
_INSET = 1e-14


@attrs.frozen(eq=False)
class Pieces:
    """Stretches of crack face from `low` to `high`, a row each, with the kernel of its crack.

    Their x is measured from the tip, at `origin`, so that no sample rounds onto the singularity.
    """

    kernel: Kernel
    origin: Array
    low: Array
    high: Array

    @classmethod
    def of(cls, kernel: Kernel, low: Array, high: Array) -> "Pieces":
        """One piece of each crack of a kernel."""
        tip = min(kernel.patches, key=lambda patch: patch.basis.form.lead).start
        patches = [attrs.evolve(patch, start=patch.start - tip) for patch in kernel.patches]
        return cls(Kernel(tuple(end - tip for end in kernel.ends), patches), tip, low, high)

    @property
    def width(self) -> Array:
        """A column of their lengths."""
        return (self.high - self.low)[:, None]

    def from_tip(self, shares: Array) -> Array:
        """Where these shares of each piece lie, as `kernel` measures x."""
        low, high = self.low - self.origin, self.high - self.origin
        return np.outer(low, 1 - shares) + np.outer(high, shares)

    def inside(self, shares: Array) -> Array:
        """Where these shares of each piece lie, as the stress measures x."""
        low, high = self.low[:, None], self.high[:, None]
        x = low + self.width * shares.clip(_INSET, 1 - _INSET)
        return x.clip(np.nextafter(low, high), np.nextafter(high, low))


def cut(kernel: Kernel, breaks: Array) -> tuple[np.ndarray, Array, Array]:
    """The crack, the low end and the high end of each stretch between two breaks."""
    knots = np.concatenate([[-np.inf], np.unique(breaks), [np.inf]])
    firsts, lasts = np.array(kernel.ends[::2]), np.array(kernel.ends[1::2])
    edges = knots.clip(firsts[..., None], lasts[..., None])
    low, high = edges[..., :-1], edges[..., 1:]
    on_crack = high > low
    return np.nonzero(on_crack)[1], low[on_crack], high[on_crack]
