"""How numbers, callables and NumPy's polynomials become a Stress."""

from numbers import Real as RealNumber
from types import FunctionType

import numpy as np

from sifcat_core._arrays import finite_number, require_plain
from sifcat_core._stress.base import Stress, convert
from sifcat_core._stress.fitted import fitted_range
from sifcat_core._stress.function import Function
from sifcat_core._stress.polynomial import Polynomial
from sifcat_core.errors import SifcatError

convert.register(FunctionType, Function)


@convert.register(object)
def _from_anything(stress: object) -> Stress:
    require_plain("the stress", stress)
    if isinstance(stress, RealNumber) or (isinstance(stress, np.ndarray) and stress.ndim == 0):
        return Polynomial([finite_number("the stress", stress)])
    if not callable(stress):
        raise SifcatError(
            "a stress must be a number, a callable, a Polynomial, a Table(x, values), a Segment, "
            f"a PointForce or a named load, not {stress!r:.60}"
        )
    if isinstance(stress, np.polynomial.Polynomial) and fitted_range(stress) is None:
        offset, slope = stress.mapparms()
        return Polynomial(stress.coef, 1 / slope, origin=-offset / slope)
    return Function(stress)
