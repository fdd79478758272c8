"""The core's own plugin. It imports late, so that a plain K does not pay for it."""

from sifcat_core._geometry.method import Method
from sifcat_core._stress.integrator import Adaptive, Integrator
from sifcat_core.hooks import hookimpl


@hookimpl
def sifcat_integrators() -> list[Integrator]:
    from sifcat_core import integrators

    return [Adaptive(), *integrators.PUBLISHED]


@hookimpl
def sifcat_methods() -> list[Method]:
    from sifcat_core import methods

    return [*methods.PUBLISHED]
