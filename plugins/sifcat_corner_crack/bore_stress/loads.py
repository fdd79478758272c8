"""The remote loads on a plate with a hole."""

from functools import partial
from typing import Protocol

from sifcat_core import Function2D, Stress, read_fit
from sifcat_core.quantities import StressLevel
from sifcat_corner_crack.bore_stress.series import BENDING, DATA, DISTANCE, TENSION, unit_stress


class HoledPlate(Protocol):
    """x runs along the bore from the cracked face, and z away from the bore."""

    @property
    def thickness(self) -> float: ...

    @property
    def radius(self) -> float: ...


def tension(plate: HoledPlate, stress: StressLevel) -> Stress:
    """Remote tension across the crack.

    σ(x, z) is the 3-D stress of the uncracked plate, derived by finite elements for Poisson's ratio
    0.3. On the bore it is below Kirsch's 3 stress at the faces, and above it between them.
    """
    return stress * _unit(plate, TENSION)


def bending(plate: HoledPlate, stress: StressLevel) -> Stress:
    """Remote bending through the thickness, tensile on the cracked face.

    Far from the hole σ = stress (1 - 2x / thickness), with no moment about the other axis. Near it
    σ(x, z) is the 3-D stress of the uncracked plate, derived by finite elements for Poisson's ratio
    0.3.
    """
    return stress * _unit(plate, BENDING)


def _unit(plate: HoledPlate, load: int) -> Stress:
    thickness, radius = plate.thickness, plate.radius
    series = read_fit(DATA).at(radius / thickness)[load]
    function = partial(unit_stress, load, series, thickness, radius)
    return Function2D(function, (0.0, thickness), (0.0, DISTANCE.high * radius))
