"""Sets of polynomial densities on 0 ≤ t ≤ 1, and their integrals in closed form."""

from functools import cache, cached_property

import attrs
import numpy as np

from sifcat_core import chebyshev
from sifcat_core._arrays import Array


@attrs.frozen(cache_hash=True)
class Form:
    """The densities t^lead T_j(2 t^power - 1), for j below `terms`."""

    terms: int
    power: int = 1
    lead: int = 0

    @property
    def nodes(self) -> Array:
        """The t at which a series of this form is interpolated."""
        return ((chebyshev.roots(self.terms) + 1) / 2) ** (1 / self.power)

    def argument(self, t: Array) -> Array:
        """What the Chebyshev polynomials are evaluated at."""
        return 2 * t * t - 1 if self.power == 2 else 2 * t - 1


@attrs.frozen(eq=False)
class Basis:
    """Densities given by the columns of `coefficients`, each a series of the same form."""

    form: Form
    coefficients: Array
    _rules: dict[int, Array] = attrs.field(init=False, factory=dict, repr=False)

    def rule(self, count: int) -> Array:
        """Weights (count, densities) for a stress known at `sample_fractions(count)`."""
        if count not in self._rules:
            self._rules[count] = _product_rule(self.form, count) @ self.coefficients
        return self._rules[count]

    def primitive(self, order: int) -> Array:
        """Series A of the `order`-fold integral, which is t^(lead + 2 order - 1) A(t).

        The first integration is over t and any further one over t², that is, along the crack.
        """
        return _primitive(self.form, order) @ self.coefficients

    @cached_property
    def totals(self) -> Array:
        """The integral of each density. Every term of a series is 1 at t = 1."""
        return self.primitive(1).sum(axis=0)


@cache
def plain_basis(form: Form) -> Basis:
    """The basis whose densities are the form's own terms."""
    return Basis(form, np.eye(form.terms))


@cache
def sample_fractions(count: int) -> Array:
    """The t² at which a stress is sampled: Chebyshev points in x, the ends included."""
    return (chebyshev.extrema(count) + 1) / 2


@cache
def _product_rule(form: Form, count: int) -> Array:
    t, weights = chebyshev.quadrature(form.power * form.terms + 2 * count)
    densities = chebyshev.polynomials(form.argument(t), form.terms) * t**form.lead
    stresses = chebyshev.polynomials(2 * t * t - 1, count)
    return chebyshev.from_extrema(count).T @ ((stresses * weights) @ densities.T)


@cache
def _primitive(form: Form, order: int) -> Array:
    y, weights = chebyshev.quadrature(form.power * form.terms + 2 * order + 1)
    weights = weights * y**form.lead * (1 - y * y) ** (order - 1) / np.prod(np.arange(1, order))
    terms = chebyshev.polynomials(form.argument(np.outer(form.nodes, y)), form.terms)
    return chebyshev.from_roots(form.terms) @ (terms @ weights).T
