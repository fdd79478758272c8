"""The integrators that Dubey and Kumar (2015) compare.

By name each refines itself until K has converged. As an object it can be held at one `level`.
"""

from sifcat_core._stress.integrator import Adaptive, Integrator
from sifcat_core.hooks import hookimpl
from sifcat_core.integrators._gauss_chebyshev import GaussChebyshev
from sifcat_core.integrators._piecewise import (
    PiecewiseConstant,
    PiecewiseLinear,
    PiecewiseQuadratic,
)
from sifcat_core.integrators._romberg import Romberg

PUBLISHED = (
    GaussChebyshev(),
    Romberg(),
    PiecewiseConstant(),
    PiecewiseLinear(),
    PiecewiseQuadratic(),
)

__all__ = [
    "PUBLISHED",
    "GaussChebyshev",
    "PiecewiseConstant",
    "PiecewiseLinear",
    "PiecewiseQuadratic",
    "Romberg",
]


@hookimpl
def sifcat_integrators() -> list[Integrator]:
    return [Adaptive(), *PUBLISHED]
