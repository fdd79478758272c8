"""An error is one or two lines on stderr and a non-zero exit."""

from pathlib import Path

import pytest

STRIP = "edge_crack width=20 --a 10"


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("k edge_crak --stress 1", "Did you mean 'edge_crack'"),
        ("k edge_crack width=20 --stress 1", "give --a"),
        ("k edge_crack width=20 --a 19.5 --stress 1", "0 < a ≤ 19"),
        ("k edge_crack width=20MPa --a 1 --stress 1", "not a known unit of length"),
        ("k edge_crack width=20,5 --a 1 --stress 1", "decimal point"),
        ("k edge_crack width=20 mm --a 1 --stress 1", "as in 20mm"),
        ("k edge_crack width=20 --a 1,05 --stress 1", "as in 1.05"),
        ("k edge_crack width=20 --a 0.1,0.2in --stress 1", "each value its unit"),
        (f"k {STRIP} --stress 100Mpx", "not a known unit of stress"),
        (f"k {STRIP} --stress 1,5", "decimal point"),
        (f"k {STRIP} --stress 100.csv", "no such file"),
        (f"k {STRIP} --stress 1 --units m-MPa --units in-ksi", "given twice"),
        (f"k {STRIP} --stress 1 --factor 0", "must not be zero"),
        (f"k {STRIP} --factor --stress 1", "--factor is given no value"),
        ("k edge_crack width=20 --a 1 2 --stress 1", "as in --a 1,2"),
        (f"k {STRIP} --stress 1 origin=2", "follows the number 1"),
        (f"k {STRIP} --stress short.csv sort", "give --sort"),
        (f"k {STRIP} --stress short.csv origin=1 origin=2", "short.csv: --origin is given twice"),
        (f"k {STRIP} --stress 1 --report short.csv", ".html"),
        (f"k {STRIP} --stress short.csv --where x=0 --where x=5", "two values"),
        ("k edge_crack width 20 --a 1 --stress 1", "name=value"),
        ("k edge_crack width=20 width=30 --a 1 --stress 1", "twice"),
        ("k edge_crack width=20 a=2 --a 1 --stress 1", "twice"),
        ("k edge_crack width=20 --a 1:10 --stress 1", "start:stop:count"),
        ("k edge_crack width=20 --a 1:10:0.5 --stress 1", "not a step"),
        ("k edge_crack width=20 --a 1:10:10000001 --stress 1", "ten million"),
        ("k edge_crack width=20 --a nan --stress 1", "finite"),
        (f"k {STRIP}", "there is no stress"),
        (f"k {STRIP} --stress nan", "NaN"),
        (f"k {STRIP} --stress 1e308 --stress 1e308", "too large"),
        (f"k {STRIP} --stress missing.csv", "missing.csv"),
        (f"k {STRIP} --stress short.csv", "x is in mm, from the crack mouth"),
        (f"k {STRIP} --stress 1 --column 2", "no file is given"),
        (f"k {STRIP} --stress 1 --units cm", "mm-MPa"),
        (f"k {STRIP} --stress 1 --format xml", "xml"),
        (f"k {STRIP} --stress 1 --plot k.txt", ".png"),
        (f"k {STRIP} --stress 1 --plot nowhere/k.png", "no folder"),
        (f"k {STRIP} --stress 1 --contact --integrator romberg", "--integrator"),
        (f"k {STRIP} --load tension", "needs stress"),
        (f"k {STRIP} --load tension stress=high", "stress must be"),
        (f"k {STRIP} --load tension stress=1 half_height=9", "before --load"),
        (f"k {STRIP} --stress 1 --bogus", "--bogus"),
        (f"dugdale {STRIP} --stress 300 --yield-stress 400 --modulus 2e5", "has yielded"),
        (f"opening {STRIP} --stress 1", "--modulus"),
        ("opening block --stress 1 --modulus 1", "two-dimensional"),
        ("critical-size edge_crack width=20 --stress 1 --toughness 60", "never reaches"),
        ("k-boundary ct --field short.csv", "no boundary weight function"),
        ("k-boundary block --field short.csv", "no column y"),
        ("derive periodic_cracks", "closed form"),
        ("new-plugin ../lug", "cannot name"),
        ("new-plugin disc", "taken"),
        ("frobnicate", "frobnicate"),
    ],
)
def test_refused(sifcat_says, line, message):
    Path("short.csv").write_text("x,stress\n0,1\n5,1\n")
    status, out, err = sifcat_says(line)
    assert (status != 0, out) == (True, "")
    assert message in err
    assert "unexpected" not in err
    assert len(err.splitlines()) <= 2
