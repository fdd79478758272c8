"""The named loads of the corner cracks."""

from typing import TYPE_CHECKING, Literal

from sifcat_core import AlongZ, Polynomial, Stress
from sifcat_core.loads import Annulus, Criterion, bearing_stress, overstrain, tension, unit_pin
from sifcat_core.quantities import Force, Length, Strength, StressLevel
from sifcat_corner_crack import bore_stress

if TYPE_CHECKING:
    from sifcat_corner_crack.corner import CornerCrack
    from sifcat_corner_crack.hole import HoleCornerCrack


def bending(
    bar: "CornerCrack", stress: StressLevel, through: Literal["thickness", "width"] = "thickness"
) -> Stress:
    """Pure bending `through` the thickness or the width, tensile at the cracked corner.

    σ = stress (1 - 2x / thickness), or stress (1 - 2z / width). Add the two for bending both ways.
    """
    line = Polynomial([stress, -2 * stress], scale=getattr(bar, through))
    return line if through == "thickness" else AlongZ(line)


def pin(plate: "HoleCornerCrack", force: Force) -> Stress:
    """The mode I part of a pin that bears at right angles to the crack, by a plane solution.

    The stress is that of `pin` on `hole`, the same at every depth: the pin presses on half the
    hole as a cosine, and does not bend, tilt or rub.

    Caution: this is a plane solution. A real pin bends and so bears harder at a face of the plate,
    most of all in single shear, where this K can be too low.
    """
    return AlongZ(bearing_stress(force, plate.radius, plate.thickness) * unit_pin(plate.radius))


def pressure(plate: "HoleCornerCrack", pressure: StressLevel, on_faces: bool = True) -> Stress:
    """Pressure in the hole, and `on_faces` of the cracks.

    σ = pressure (radius / r)², plus the pressure on the faces, with r the distance from the hole's
    axis. This plane solution holds at every depth.
    """
    hoop = AlongZ(Annulus.round_hole(plate.radius).bore_pressure())
    return pressure * (hoop + 1 if on_faces else hoop)


def cold_work(
    plate: "HoleCornerCrack",
    yield_stress: Strength,
    plastic_radius: Length,
    criterion: Criterion = "tresca",
) -> Stress:
    """The residual stress of a hole expanded out to r = plastic_radius, by a plane solution.

    The stress is that of `cold_work` on `hole`, the same at every depth.

    Caution: this is a plane solution. A real hole keeps less compression at the plate's faces,
    least where the mandrel enters, and that is where this crack lies: this K can be too
    favourable. Prefer a measured profile in z.
    """
    infinite = Annulus.round_hole(plate.radius)
    return AlongZ(overstrain(infinite, yield_stress, plastic_radius, criterion))


CORNER = (tension, bending)
HOLE = (bore_stress.tension, bore_stress.bending, pin, pressure, cold_work)
