"""Petroski and Achenbach's weight function, from one reference K."""

import attrs

from sifcat_core._geometry.base import Geometry
from sifcat_core._geometry.method import Method
from sifcat_core._weight.base import WeightFunction
from sifcat_core.methods._curve import Curve, OfSize
from sifcat_core.methods._opening_series import Breadth, OpeningSeries
from sifcat_core.methods._own import FROM_NOTHING, OwnSolutions, grows_from_nothing


def petroski_achenbach(
    K: OfSize, *, symmetric: bool = False, breadth: Breadth | None = None
) -> WeightFunction:
    """The weight function of a two-term opening that recovers K(a), the K of unit uniform stress.

    K must hold for every shorter crack too. `symmetric` and `breadth` are the geometry's own.
    """
    return OpeningSeries(Curve("the reference K", K), symmetric=symmetric, breadth=breadth)


@attrs.frozen
class PetroskiAchenbach(Method):
    """`petroski_achenbach` on a geometry's own K."""

    name = "petroski_achenbach"
    source = "Petroski and Achenbach (1978), as given by Dubey and Kumar (2015), equation 3"
    scope = FROM_NOTHING

    def applies_to(self, geometry: Geometry) -> bool:
        return grows_from_nothing(geometry)

    def weight_function(self, geometry: Geometry) -> WeightFunction:
        own = OwnSolutions(geometry)
        return petroski_achenbach(own.K, symmetric=geometry.symmetric, breadth=geometry.breadth)
