"""The power laws of Paris and of Walker."""

import attrs

from sifcat_core._arrays import Array, finite_number, positive_number
from sifcat_core.errors import SifcatError


@attrs.frozen
class Paris:
    """da/dN = C ΔK^m. C is in the user's length per cycle over (stress sqrt(length))^m."""

    C: float
    m: float

    def __attrs_post_init__(self) -> None:
        positive_number("C", self.C)
        positive_number("m", self.m)

    def rate(self, K_range: Array, ratio: Array) -> Array:
        return self.C * K_range**self.m


@attrs.frozen
class Walker(Paris):
    """da/dN = C (ΔK / (1 - R)^(1 - gamma))^m, with R = K_min / K_max. gamma = 1 is Paris's law."""

    gamma: float

    def __attrs_post_init__(self) -> None:
        super().__attrs_post_init__()
        if not 0 <= finite_number("gamma", self.gamma) <= 1:
            raise SifcatError(f"gamma must be 0 to 1, not {self.gamma:g}")

    def rate(self, K_range: Array, ratio: Array) -> Array:
        return super().rate(K_range / (1 - ratio) ** (1 - self.gamma), ratio)
