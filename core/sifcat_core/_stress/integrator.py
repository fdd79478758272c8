"""The Integrator interface, and the integrator that is used unless another is asked for."""

from abc import ABC, abstractmethod
from typing import ClassVar

import attrs

from sifcat_core._arrays import Array
from sifcat_core._stress import Stress
from sifcat_core._weight.kernel import Kernel


class Integrator(ABC):
    """A way to compute ∫ stress(x) m(x) dx."""

    __slots__ = ()

    name: ClassVar[str]

    @abstractmethod
    def integrate(self, stress: Stress, kernel: Kernel) -> Array:
        """K of each crack, with a row per load case if the stress has several."""


@attrs.frozen
class Adaptive(Integrator):
    """Exact for the stress classes; to 1e-6, with an error estimate, for a callable."""

    name = "adaptive"

    def integrate(self, stress: Stress, kernel: Kernel) -> Array:
        return stress.integrate(kernel)
