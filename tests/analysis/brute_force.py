"""Lives from the geometry's public K alone, by the plainest means."""

import math

import attrs
import numpy as np
from scipy.integrate import cumulative_trapezoid, solve_ivp


@attrs.frozen
class Law:
    """A user's own law."""

    rate: object


def paris(K_min, K_max, threshold=0.0):
    """Paris(1e-11, 3) on the tensile part of a cycle."""
    K_range = np.maximum(K_max, 0) - np.maximum(K_min, 0)
    return np.where(K_range > threshold, 1e-11 * K_range**3, 0.0)


def forman_mettu(K_min, K_max, C, m, p, q, threshold, toughness, alpha, flow_ratio):
    """One cycle, in plain floats."""
    if K_max <= 0 or K_max - K_min <= threshold:
        return 0.0
    R = K_min / K_max
    A0 = (0.825 - 0.34 * alpha + 0.05 * alpha**2) * math.cos(math.pi * flow_ratio / 2) ** (
        1 / alpha
    )
    A1 = (0.415 - 0.071 * alpha) * flow_ratio
    A3 = 2 * A0 + A1 - 1
    A2 = 1 - A0 - A1 - A3
    f = max(R, A0 + A1 * R + A2 * R**2 + A3 * R**3) if R >= 0 else A0 + A1 * max(R, -2)
    ends = (1 - threshold / (K_max - K_min)) ** p / (1 - K_max / toughness) ** q
    return C * ((1 - f) * K_max) ** m * ends


def on_a_grid(geometry, stress, residual, a0, a_end, ratio, threshold, toughness):
    """The cycles, the size and the reason of a crack with one tip."""
    breaks = np.append(stress.breaks, residual.breaks)
    past = np.outer(breaks, 1 + np.append(-1e-12, np.geomspace(1e-10, 0.1, 400))).ravel()
    a = np.unique(np.append(np.geomspace(a0, a_end, 8000), past.clip(a0, a_end)))
    applied, static = geometry.K(stress, a), geometry.K(residual, a)
    K_min, K_max = np.sort([applied + static, ratio * applied + static], axis=0)
    rates = paris(K_min, K_max, threshold)
    breaks, rests = K_max >= toughness, (rates == 0) | (applied * applied[0] <= 0)
    last = np.argmax(breaks | rests) if (breaks | rests).any() else len(a) - 1
    if rests[last] and not breaks[last]:
        return np.inf, a[last], "arrest"
    cycles = cumulative_trapezoid(1 / rates[: last + 1].clip(min=1e-99), a[: last + 1], initial=0)
    if not breaks[last]:
        return cycles[-1], a_end, "a_end"
    pair = slice(max(last - 1, 0), last + 1)
    return np.interp(toughness, K_max[pair], cycles[pair]), a[last], "fracture"


def by_steps(rates_at, sizes, total):
    """The sizes and the cycles once the sizes have together grown by `total`."""

    def slopes(_, state):
        rates = rates_at(state[:-1])
        return np.append(rates, 1) / rates.sum()

    *sizes, cycles = solve_ivp(slopes, (0, total), [*sizes, 0], rtol=1e-6, atol=1e-8).y[:, -1]
    return sizes, cycles
