"""A number with its unit, as it is typed. Pint supplies the right values."""

import pint
import pytest

from sifcat.units import SYSTEMS, split_unit, unit_system
from sifcat_core import SifcatError

parse = unit_system("mm-MPa").parse


@pytest.fixture(scope="module")
def quantity():
    return pint.UnitRegistry().Quantity


@pytest.mark.parametrize(
    ("word", "kind", "given", "wanted"),
    [
        ("0.75in", "length", "0.75 inch", "mm"),
        ("2e3 µm", "length", "2 mm", "mm"),
        ("−14.5ksi", "stress", "-14.5 ksi", "MPa"),
        ("3kgf/mm²", "stress", "3 kgf/mm**2", "MPa"),
        ("2kip", "force", "2 kip", "N"),
        ("2in^2", "area", "2 inch**2", "mm**2"),
        ("30ksi√in", "K", "30 ksi*inch**0.5", "MPa*m**0.5"),
        ("30 MPa*sqrt(mm)", "K", "30 MPa*mm**0.5", "MPa*m**0.5"),
        ("30MPa m^1/2", "K", "30 MPa*m**0.5", "MPa*m**0.5"),
        ("900N/mm^1.5", "K", "900 N/mm**1.5", "MPa*m**0.5"),
        ("1e-8in/cycle", "growth rate", "1e-8 inch", "m"),
        ("7.85e-9t/mm3", "density", "7.85e-9 tonne/mm**3", "kg/m**3"),
        ("0.28lb/in³", "density", "0.28 lb/inch**3", "kg/m**3"),
        ("100rad/s", "speed", "100 rad/s", "rpm"),
        ("1rad", "angle", "1 rad", "degree"),
        ("90°F", "temperature", "90 delta_degF", "K"),
        ("6.5e-6/°F", "expansion", "6.5e-6/delta_degF", "1/K"),
        ("9°F/in", "temperature gradient", "9 delta_degF/inch", "K/mm"),
    ],
)
def test_conversion(quantity, word, kind, given, wanted):
    assert parse(word, kind) == pytest.approx(quantity(given).m_as(wanted), rel=1e-12)


@pytest.mark.parametrize("system", SYSTEMS.values(), ids=SYSTEMS)
def test_a_printed_unit_can_be_typed(system):
    assert {system.parse(f"7 {label}", kind) for kind, label in system.labels.items()} == {7}


def test_rounding_does_not_show():
    assert parse("0.75in", "length") == 19.05


@pytest.mark.parametrize(
    ("word", "kind", "message"),
    [
        ("100mm", "stress", "not a known unit of stress but of length"),
        ("100mPa", "stress", "not a known unit of stress"),
        ("5mN", "force", "not a known unit of force"),
        ("0.3mm", "number", "pure number"),
        ("1,05", "length", "decimal point"),
        ("1.000.000Pa", "stress", "decimal point"),
        ("wide", "length", "expected a number"),
    ],
)
def test_refused(word, kind, message):
    with pytest.raises(SifcatError, match=message):
        parse(word, kind)


def test_the_name_of_a_file_is_no_number():
    assert split_unit("100MPa") == (100, "MPa")
    assert split_unit("20") == (20, "")
    assert not any(map(split_unit, ["3.csv", "100MPa.csv", "2_pa", "weld", "info.txt"]))
