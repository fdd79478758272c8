"""The settings of a two-dimensional solve."""

from typing import Any

import attrs

from sifcat_core import SifcatError


@attrs.frozen(kw_only=True)
class Resolution:
    """How finely a model is solved."""

    order: int = 9
    levels: int = 8
    """Layers of elements round a tip, each `factor` times the size of the one outside it."""
    factor: float = 0.2
    along_crack: int = 12
    grading: float = 0.4
    per_radian: float = 4.0
    """Elements along a curved edge."""

    def refined(self) -> "Resolution":
        """A finer one, whose results show the error of this one."""
        return attrs.evolve(
            self, order=self.order + 2, levels=self.levels + 1, along_crack=self.along_crack + 4
        )


def solver_settings(resolution: Resolution, terms: int) -> dict[str, Any]:
    """What a data file records of its solver."""
    try:
        import ngsolve
    except ImportError as cause:
        raise SifcatError(f"deriving needs NGSolve, from the extra `derive` ({cause})") from cause
    return {"program": f"NGSolve {ngsolve.__version__}", "terms": terms, **attrs.asdict(resolution)}
