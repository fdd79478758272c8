"""The Method interface."""

from abc import ABC, abstractmethod
from typing import TYPE_CHECKING, ClassVar

from sifcat_core._weight.base import WeightFunction

if TYPE_CHECKING:
    from sifcat_core._geometry.base import Geometry


class Method(ABC):
    """A published way to get a weight function, in place of a geometry's own."""

    __slots__ = ()

    name: ClassVar[str]
    source: ClassVar[str]
    scope: ClassVar[str]
    """The cracks that it is for, in words that follow "applies only to"."""

    @abstractmethod
    def applies_to(self, geometry: "Geometry") -> bool:
        """Whether it has a weight function for this geometry."""

    @abstractmethod
    def weight_function(self, geometry: "Geometry") -> WeightFunction:
        """Its weight function. The geometry comes with no method of its own set."""
