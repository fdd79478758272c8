"""Pressure, a pin and cold work in the hole."""

from typing import TYPE_CHECKING

from sifcat_core import OutOfRange, Stress
from sifcat_core.loads import Annulus, Criterion, bearing_stress, overstrain, unit_pin
from sifcat_core.quantities import Force, Length, Strength, StressLevel
from sifcat_hole.loads.strip import is_strip, unit_load

if TYPE_CHECKING:
    from sifcat_hole.geometry import Hole


def pressure(hole: "Hole", pressure: StressLevel, on_faces: bool = True) -> Stress:
    """Pressure in the hole, and `on_faces` of the cracks.

    σ = pressure (radius / r)², plus the pressure on the faces, with r the distance from the hole's
    centre. In a strip σ is derived by finite elements.
    """
    plate = Annulus.round_hole(hole.radius)
    hoop = unit_load(hole, "pressure") if is_strip(hole) else plate.bore_pressure()
    return pressure * (hoop + 1 if on_faces else hoop)


def pin(hole: "Hole", force: Force, thickness: Length) -> Stress:
    """The mode I part of a pin that bears on the hole at right angles to the crack.

    The pin presses on half the hole, as the cosine of the angle from its force, with no friction
    or interference. σ = force / (π² radius thickness) (3 + s²) (1 - (1 - s²) artanh(s) / s), where
    s = radius / r. In a strip σ is derived by finite elements, and one end holds the whole force;
    add `tension` for a load that bypasses the pin. The pin also causes mode II, which is not given.
    """
    bearing = bearing_stress(force, hole.radius, thickness)
    return bearing * (unit_load(hole, "pin") if is_strip(hole) else unit_pin(hole.radius))


def cold_work(
    hole: "Hole", yield_stress: Strength, plastic_radius: Length, criterion: Criterion = "tresca"
) -> Stress:
    """The residual stress of a hole that was expanded until it yielded out to r = plastic_radius.

    The edge is left in compression. The plate is thick (in plane strain) and perfectly plastic,
    and yields where the hoop less the radial stress is Y: yield_stress for "tresca", 2 / √3 of it
    for "mises". With c the plastic radius, the hoop stress under load is Y (1 / 2 + ln(r / c))
    within c and Y c² / (2 r²) beyond. Unloading is elastic until the edge yields again at -Y.

    Caution: a real metal yields again sooner on unloading (the Bauschinger effect), and a thin
    sheet keeps less compression too, so this K can be too favourable.

    A strip gets the plastic strain of the infinite plate, with its edges then freed elastically;
    c may be up to half_width / 2.
    """
    plate = Annulus.round_hole(hole.radius)
    residual = overstrain(plate, yield_stress, plastic_radius, criterion)
    if not is_strip(hole):
        return residual
    if plastic_radius > hole.half_width / 2:
        raise OutOfRange(
            f"plastic_radius = {plastic_radius:g} is too near the edges for a round plastic zone; "
            f"allowed: up to half_width / 2 = {hole.half_width / 2:g}"
        )
    # Beyond the plastic zone the stress is that of a pressure, and the edges disturb it alike.
    equivalent = residual(plastic_radius - hole.radius) * (plastic_radius / hole.radius) ** 2
    return residual + equivalent * (unit_load(hole, "pressure") - plate.bore_pressure())
