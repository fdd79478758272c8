"""K of a crack with one tip, kept for the many lives that pass through the same sizes."""

import numpy as np

from sifcat_core._arrays import Array
from sifcat_core._geometry.base import Geometry
from sifcat_core._stress import Stress
from sifcat_core._weight.kernel import Ends
from sifcat_core.analysis._common.outline import landmarks
from sifcat_core.analysis._common.places import K_of

# In the logarithm of the length. A smooth K is then interpolated to about 1e-7.
_SPACING = 2.5e-4
# Past a jump or a force K goes as a power of the distance, so the lengths crowd there.
_PAST_LANDMARK = 1 + np.concatenate(
    [[-1e-12], np.geomspace(1e-12, 1e-5, 50), np.geomspace(1.1e-5, 1e-2, 100)]
)


class Memory:
    """K over the root of the length, at lengths close together, as far as it has been asked for."""

    def __init__(self, geometry: Geometry, stress: Stress, starts: Array) -> None:
        self._geometry, self._stress, self._mouth = geometry, stress, starts[0, 0]
        self._marks = np.outer(landmarks(stress) - self._mouth, _PAST_LANDMARK).ravel()
        self._lengths, self._factors = np.array([starts[1].min() - self._mouth]), np.empty(0)

    def K(self, ends: Ends) -> Array:
        """A row for the one tip."""
        lengths = ends[1] - self._mouth
        if not self._factors.size or lengths.max() > self._lengths[-1]:
            self._extend(max(lengths.max(), self._lengths[-1]))
        return (np.interp(lengths, self._lengths, self._factors) * np.sqrt(lengths))[None]

    def _extend(self, last: float) -> None:
        first = self._lengths[-1]
        even = np.geomspace(first, last, int(np.log(last / first) / _SPACING) + 2)
        marks = self._marks[(first < self._marks) & (self._marks < last)]
        lengths = np.union1d(self._lengths, np.append(even.clip(first, last), marks))
        new = lengths[len(self._factors) :]
        ends = np.full(new.shape, self._mouth), self._mouth + new
        K = K_of(self._geometry, self._stress, ends, self._geometry.front_tips)[0]
        self._lengths, self._factors = lengths, np.append(self._factors, K / np.sqrt(new))
