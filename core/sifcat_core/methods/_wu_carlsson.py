"""Wu and Carlsson's weight function, from a reference K and its mouth opening."""

import attrs

from sifcat_core._geometry.base import Geometry
from sifcat_core._geometry.method import Method
from sifcat_core._weight.base import WeightFunction
from sifcat_core.errors import SifcatError
from sifcat_core.methods._curve import Curve, OfSize
from sifcat_core.methods._opening_series import Breadth, OpeningSeries
from sifcat_core.methods._own import FROM_NOTHING, OwnSolutions, grows_from_nothing


def wu_carlsson(
    K: OfSize,
    mouth_opening: OfSize | None = None,
    *,
    symmetric: bool = False,
    breadth: Breadth | None = None,
) -> WeightFunction:
    """The weight function of an opening that recovers K(a), the K of unit uniform stress.

    An edge crack also needs `mouth_opening(a)`: E' times the separation of the two faces at the
    mouth under that stress, 5.817 a in a half-plane. K must hold for every shorter crack too.
    `symmetric` and `breadth` are the geometry's own.
    """
    if symmetric != (mouth_opening is None):
        raise SifcatError(
            "wu_carlsson needs either a mouth_opening, for an edge crack, "
            "or symmetric=True, for a centre crack"
        )
    opening = None if mouth_opening is None else Curve("the mouth opening", mouth_opening)
    return OpeningSeries(Curve("the reference K", K), opening, symmetric, breadth)


@attrs.frozen
class WuCarlsson(Method):
    """`wu_carlsson` on a geometry's own K and mouth opening."""

    name = "wu_carlsson"
    source = "The method of Wu and Carlsson (1991)"
    scope = FROM_NOTHING

    def applies_to(self, geometry: Geometry) -> bool:
        return grows_from_nothing(geometry)

    def weight_function(self, geometry: Geometry) -> WeightFunction:
        own, symmetric = OwnSolutions(geometry), geometry.symmetric
        opening = None if symmetric else own.mouth_opening
        return wu_carlsson(own.K, opening, symmetric=symmetric, breadth=geometry.breadth)
