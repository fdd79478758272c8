"""The eccentric crack's weight function, from its two data files."""

from collections.abc import Sequence
from functools import cache
from pathlib import Path

import attrs
import numpy as np

from sifcat_core import (
    Array,
    Basis,
    Ends,
    Form,
    Patch,
    Reference,
    WeightFunction,
    chebyshev,
    read_fit,
    stored_references,
)

NEAR, FAR = (Path(__file__).parent / f"data/eccentric_{tip}.npz" for tip in ("near", "far"))
"""For the tip nearer to an edge of the strip, and for the other."""
# These further terms hold a square root, on half of the crack, to rounding.
_ROOT_TERMS = 18


@attrs.frozen
class EccentricWeight(WeightFunction):
    """m = sqrt(2 / (π r)) sqrt(1 - t²) Σ c_j U_2j(t), with t² = r / 2a.

    Each crack of a batch has its own offset, so the two tips can move independently.
    """

    half_width: float

    def patches(self, ends: Ends, tip: int) -> Sequence[Patch]:
        offset, a = (ends[0] + ends[1]) / 2, (ends[1] - ends[0]) / 2
        is_near = offset >= 0 if tip == 1 else offset < 0
        eccentricity, size = np.abs(offset) / self.half_width, a / (self.half_width - abs(offset))
        series = np.where(is_near, *(_series(path, eccentricity, size) for path in (NEAR, FAR)))
        scale, inward = 2 * np.sqrt(a / np.pi), -a if tip else a
        own, other = _halves(len(series))
        return [
            Patch(ends[tip], inward, scale, series, own),
            Patch(ends[1 - tip], -inward, scale, series, other),
        ]

    def references(self) -> Sequence[Reference]:
        return stored_references(NEAR) + stored_references(FAR)

    @property
    def measured_error(self) -> float:
        return max(read_fit(path).error for path in (NEAR, FAR))


@cache
def _halves(terms: int) -> tuple[Basis, Basis]:
    """Each term's density from the tip to the centre, and from the other tip to the centre."""
    own, other = (Form(terms + _ROOT_TERMS, power=2, lead=lead) for lead in (0, 2))
    s, to_series = own.nodes**2, chebyshev.from_roots(own.terms)
    return (
        Basis(own, to_series @ (chebyshev.polynomials(s - 1, terms) * np.sqrt(2 - s)).T),
        Basis(other, to_series @ (chebyshev.polynomials(1 - s, terms) / np.sqrt(2 - s)).T),
    )


def _series(path: Path, eccentricity: Array, size: Array) -> Array:
    """Chebyshev coefficients in 2t² - 1, a column per crack."""
    fit = read_fit(path)
    across, along = (
        chebyshev.polynomials(axis.to_unit(value), axis.nodes)
        for axis, value in zip(fit.axes, (eccentricity, size), strict=True)
    )
    outputs = np.einsum("ijn,in->jn", np.tensordot(fit.coefficients, along, (1, 0)), across)
    leading = np.exp(outputs[0])
    outputs[0] = 1.0
    # U_2j = T_0 + 2 (T_2 + ... + T_2j), and T_2j(t) = T_j(2t² - 1).
    series = np.cumsum(outputs[::-1], axis=0)[::-1] * leading
    series[1:] *= 2
    return series
