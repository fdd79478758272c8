"""The curves of a table of rates: checked, sorted and given matching points."""

from collections.abc import Sequence

import numpy as np

from sifcat_core._arrays import Array, finite_array
from sifcat_core.errors import SifcatError


def checked_curves(
    K_range: object, rate: object, ratios: Array | None
) -> list[tuple[Array, Array]]:
    """The ascending ΔK and the rates at each ratio."""
    if ratios is not None and not ratios.size:
        raise SifcatError("a RateTable's ratio is empty; leave it out for a single curve")
    labels = [""] if ratios is None else [f" at ratio {ratio:g}" for ratio in ratios]
    rows = _rows("K_range", K_range, len(labels)), _rows("rate", rate, len(labels))
    return [_checked_curve(*curve) for curve in zip(*rows, labels, strict=True)]


def matched_points(K_ranges: Sequence[Array], rates: Sequence[Array]) -> Array:
    """log ΔK and log rate, of shape (2, curves, points), with as many points on every curve."""
    curves = [np.log([K, rate]) for K, rate in zip(K_ranges, rates, strict=True)]
    if len(set(map(len, K_ranges))) > 1:
        shares = [(x - x[0]) / (x[-1] - x[0]) for x, _ in curves]
        common = np.unique(np.concatenate(shares).round(12))
        curves = [
            np.array([np.interp(common, share, row) for row in curve])
            for share, curve in zip(shares, curves, strict=True)
        ]
    return np.stack(curves, axis=1)


def _rows(name: str, given: object, count: int) -> list[Array]:
    name = f"a RateTable's {name}"
    if isinstance(given, list | tuple) and any(np.ndim(row) for row in given):
        rows = [finite_array(name, row) for row in given]
    else:
        array = finite_array(name, given)
        rows = list(array) if array.ndim > 1 else [array] * count
    if len(rows) != count:
        raise SifcatError(
            f"{name} has {len(rows)} rows, so ratio= must give as many ratios, one for each row"
        )
    return rows


def _checked_curve(K: Array, rate: Array, label: str) -> tuple[Array, Array]:
    if K.ndim != 1 or len(K) < 2 or K.shape != rate.shape:
        raise SifcatError(
            f"a RateTable needs two or more K_range and as many rates{label}, "
            f"not the shapes {K.shape} and {rate.shape}"
        )
    K, rate = K[np.argsort(K)], rate[np.argsort(K)]
    for name, values in (("K_range", K), ("rate", rate)):
        if values.min() <= 0:
            raise SifcatError(
                f"a RateTable is log-log, so each {name} must be positive, "
                f"but one{label} is {values.min():g}"
            )
    if (repeats := np.diff(K) == 0).any():
        raise SifcatError(f"a RateTable has K_range = {K[repeats.argmax()]:g} twice{label}")
    if (falls := np.diff(rate) < 0).any():
        at = int(falls.argmax())
        raise SifcatError(
            f"a RateTable's rate must not fall as K_range rises, but{label} it falls from "
            f"{rate[at]:g} at {K[at]:g} to {rate[at + 1]:g} at {K[at + 1]:g}; "
            "give a curve fitted to the measurements"
        )
    return K, rate
