"""Forman and Mettu's law, with Newman's closure function."""

import math
from typing import ClassVar

import attrs
import numpy as np

from sifcat_core._arrays import Array, finite_number, positive_number
from sifcat_core.errors import SifcatError

_LEAST_RATIO = -2.0


@attrs.frozen(kw_only=True)
class FormanMettu:
    """da/dN = C ((1 - f) ΔK / (1 - R))^m (1 - threshold / ΔK)^p / (1 - K_max / toughness)^q.

    ΔK is that of the whole cycle, compression included, and f is `opening_ratio`.
    """

    sees_compression: ClassVar[bool] = True

    C: float
    m: float
    p: float
    q: float
    threshold: float
    """The ΔK up to which nothing grows. It is used at every ratio, so give that of yours."""
    toughness: float
    """The K_max of fracture; may be infinite."""
    alpha: float
    """The constraint factor: 1 in plane stress to 3 in plane strain."""
    flow_ratio: float
    """The greatest stress over the flow stress."""

    def __attrs_post_init__(self) -> None:
        positive_number("C", self.C)
        positive_number("m", self.m)
        if not (isinstance(self.toughness, float) and self.toughness == math.inf):
            positive_number("toughness", self.toughness)
        for name in ("p", "q", "threshold"):
            if (value := finite_number(name, getattr(self, name))) < 0:
                raise SifcatError(f"{name} must not be negative, but is {value:g}")
        if self.threshold >= self.toughness:
            raise SifcatError(
                f"threshold = {self.threshold:g} must be below toughness = {self.toughness:g}"
            )
        if not 1 <= finite_number("alpha", self.alpha) <= 3:
            raise SifcatError(f"alpha must be 1 to 3, not {self.alpha:g}")
        if not 0 <= finite_number("flow_ratio", self.flow_ratio) < 1:
            raise SifcatError(f"flow_ratio must be at least 0 and below 1, not {self.flow_ratio:g}")

    def opening_ratio(self, ratio: Array) -> Array:
        """Newman's f = K_open / K_max. Below R = -2, where his fit ends, it stays level."""
        alpha, S = self.alpha, self.flow_ratio
        A0 = (0.825 - 0.34 * alpha + 0.05 * alpha**2) * math.cos(math.pi * S / 2) ** (1 / alpha)
        A1 = (0.415 - 0.071 * alpha) * S
        A3 = 2 * A0 + A1 - 1
        A2 = 1 - A0 - A1 - A3
        R, tensile = np.maximum(ratio, _LEAST_RATIO), np.maximum(ratio, 0.0)
        return np.maximum(R, A0 + A1 * R + tensile**2 * (A2 + A3 * tensile))

    def rate(self, K_range: Array, ratio: Array) -> Array:
        """Zero up to the threshold, and infinite from the toughness on."""
        K_range, ratio = np.asarray(K_range, dtype=float), np.asarray(ratio, dtype=float)
        K_max = K_range / (1 - ratio)
        with np.errstate(divide="ignore", invalid="ignore"):
            above, reserve = 1 - self.threshold / K_range, 1 - K_max / self.toughness
            rate = self.C * ((1 - self.opening_ratio(ratio)) * K_max) ** self.m
            rate = rate * np.abs(above) ** self.p / np.abs(reserve) ** self.q
        return np.where(reserve <= 0, np.inf, np.where(K_range <= self.threshold, 0.0, rate))[()]
