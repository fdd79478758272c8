"""The Integrator interface, and the integrator that is used unless another is asked for."""

from abc import ABC, abstractmethod
from typing import Any, ClassVar

import attrs

from sifcat_core._arrays import Array
from sifcat_core._plugins import Supply, installed, require_attributes
from sifcat_core._stress.base import Stress
from sifcat_core._weight.kernel import Kernel
from sifcat_core.errors import SifcatError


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


def _admit(integrator: Any) -> None:
    if not isinstance(integrator, Integrator):
        raise SifcatError("it is not an instance of Integrator")
    require_attributes(integrator, name=str)


INTEGRATORS = Supply("integrator", "sifcat_integrators", _admit)


def checked_integrator(integrator: object) -> Integrator | None:
    """The user's integrator, which may be given by name."""
    if integrator is None or isinstance(integrator, Integrator):
        return integrator
    if not isinstance(integrator, str):
        raise SifcatError(f"integrator must be a name or an Integrator, not {integrator!r}")
    return installed.one(INTEGRATORS, integrator)
