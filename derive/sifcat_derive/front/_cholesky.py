"""Cholesky's factorisation by substructures, on LAPACK's dense blocks.

It stops short of some kept nodes, so that one factorisation serves several ways of holding them.
"""

from collections.abc import Callable, Sequence

import numpy as np
from scipy import linalg
from scipy.linalg import blas, lapack

from sifcat_core import Array
from sifcat_derive.front._dissection import Dissection

Part = tuple[np.ndarray, Array]
"""Ascending unknowns, and the lower triangle of their stiffness."""


class Cholesky:
    """The factors of a stiffness with three unknowns at each node, numbered by rank.

    `cell_part` gives a cell's stiffness. The `held` unknowns are zero in every solve.
    """

    def __init__(
        self, dissection: Dissection, cell_part: Callable[[int], Part], held: np.ndarray
    ) -> None:
        self._blocks: list[tuple[slice, np.ndarray, Array, Array]] = []
        parts: list[Part] = []
        self._done = 0
        for cell, nodes in dissection.steps:
            part = _join([parts.pop(), parts.pop()]) if cell is None else cell_part(cell)
            parts.append(self._eliminate(part, 3 * nodes, held))
        (self._kept,) = parts

    def solve(self, loads: Array, held: np.ndarray) -> Array:
        """The displacements under each column of loads, with these kept unknowns held too."""
        u = loads.copy()
        for own, others, diagonal, coupling in self._blocks:
            u[own] = blas.dtrsm(1.0, diagonal, u[own].T, side=1).T
            u[others] -= coupling.T @ u[own]
        kept, stiffness = self._kept
        free = ~held[kept]
        factor = linalg.cho_factor(stiffness[free][:, free], lower=True, check_finite=False)
        u[kept[free]] = linalg.cho_solve(factor, u[kept[free]], check_finite=False)
        u[kept[~free]] = 0.0
        for own, others, diagonal, coupling in reversed(self._blocks):
            rest = u[own] - coupling @ u[others]
            u[own] = blas.dtrsm(1.0, diagonal, rest.T, side=1, trans_a=1).T
        return u

    def _eliminate(self, part: Part, done: int, held: np.ndarray) -> Part:
        unknowns, stiffness = part
        own, count = slice(self._done, done), done - self._done
        if not count:
            return part
        self._done = done
        fixed = np.flatnonzero(held[own])
        stiffness[fixed, fixed] = 1e100
        # Transposed, a lower triangle in rows is the upper one in columns that LAPACK takes.
        diagonal, failed = lapack.dpotrf(stiffness[:count, :count].T)
        if failed:
            raise np.linalg.LinAlgError("the stiffness is not positive definite")
        coupling = blas.dtrsm(1.0, diagonal, stiffness[count:, :count].T, trans_a=1)
        rest = blas.dsyrk(-1.0, coupling, 1.0, stiffness[count:, count:].T, trans=1)
        self._blocks.append((own, unknowns[count:], diagonal, coupling))
        return unknowns[count:], rest.T


def _join(parts: Sequence[Part]) -> Part:
    unknowns = np.unique(np.concatenate([own for own, _ in parts]))
    joined = np.zeros((len(unknowns), len(unknowns)))
    for own, stiffness in parts:
        rows = np.searchsorted(unknowns, own)
        # Copying runs of columns is several times faster than indexing both ways.
        edges = [0, *(np.flatnonzero(np.diff(rows) > 1) + 1).tolist(), len(rows)]
        for start, stop in zip(edges, edges[1:], strict=False):  # noqa: RUF007
            columns = slice(rows[start], rows[stop - 1] + 1)
            joined[rows[start:], columns] += stiffness[start:, start:stop]
    return unknowns, joined
