"""Files that are not ambiguous read with no option."""

import io
import sys
from pathlib import Path

import pytest
from numpy.testing import assert_allclose, assert_array_equal

from sifcat.files import read_stress
from sifcat_core import SifcatWarning

SAMPLES = Path(__file__).with_name("samples")
X, STRESS = [0, 0.5, 2], [-310, -265.5, 12.25]
ROWS = "0,-310\n0.5,-265.5\n2,12.25\n"
STRESS_FIRST = "-310,0\n-265.5,0.5\n12.25,2\n"
PADDED = "   0.0    -310.0\n   0.5    -265.5\n   2.0     12.25\n"

ABAQUS_WRAPPED = """
                                  S:S22 (Avg: 75%
                                  ) PI: PART-1-1
                  X                    N: 12

                    0.              -310.
              500.E-03             -265.5
                    2.              12.25

 TOTAL             2.5            -563.25
"""
ABAQUS_FIELD = """\
********************************************************************************
Field Output Report, written Tue Mar 05 10:31:02 2024

Source 1
---------

   ODB: C:/Temp/weld.odb
   Step: Step-1
   Frame: Increment      1: Step Time =    1.000

Loc 1 : Nodal values from source 1

Output sorted by column "COORD.COOR1".

Field Output reported at nodes for part: PART-1-1
   Averaging threshold: 75%

      Node Label     COORD.COOR1           S.S22
                          @Loc 1          @Loc 1
-------------------------------------------------
              17              0.           -310.
               4        500.E-03          -265.5
              95              2.           12.25


  Minimum                     0.           -310.
      At Node                 17              17
  Maximum                     2.           12.25
      At Node                 95              95

        Total                2.5         -563.25
"""
ANSYS_PAGE = """\
1
 ***** ANSYS - ENGINEERING ANALYSIS SYSTEM  RELEASE 2021 R1   21.1     *****
 00000000  VERSION=WINDOWS x64   10:31:0{page}  MAR 05, 2024 CP=      0.{page}12

 PRINT ALONG PATH DEFINED BY LPATH COMMAND.  DSYS=   0
  LOAD STEP=     1  SUBSTEP=     1
   TIME=    1.0000      LOAD CASE=   0
  THE FOLLOWING X,Y,Z VALUES ARE IN GLOBAL COORDINATES

  ***** PATH VARIABLE SUMMARY *****

       S            SY
"""
ANSYS = (
    ANSYS_PAGE.format(page=1)
    + "  0.0000     -310.00\n 0.50000E+00-0.26550E+03\n"
    + ANSYS_PAGE.format(page=2)
    + "  2.0000      12.250\n\n MINIMUM VALUES\n NODE 1 1\n VALUE 0.0000 -310.00\n"
    + "\n MAXIMUM VALUES\n NODE 3 3\n VALUE 2.0000 12.250\n"
)
WORKBENCH_NODES = """\
Node Number\tX Location (m)\tY Location (m)\tZ Location (m)\tNormal Stress (Pa)
71\t0,\t1e-019\t0,01\t-3,1e+008
12\t5,e-004\t0,\t0,01\t-2,655e+008
40\t2,e-003\t-2e-019\t0,01\t1,225e+007
"""
WORKBENCH_GERMAN = """\
\tLänge [m]\tWert [MPa]
1\t0,\t-310,
2\t5,e-004\t-265,5
3\t2,e-003\t12,25
"""
COMSOL = """\
% Model:              weld.mph
% Version:            COMSOL 6.1.0.252
% Date:               Mar 5 2024, 10:31
% Dimension:          2
% Nodes:              3
% Description:        Stress tensor, x component
% Length unit:        m
% x                       y                        solid.sx (N/m^2) @ t=1
0.01                      0                        -3.1E8
0.01                      5.0E-4                   -2.655E8
0.01                      0.002                    1.225E7
"""
COMSOL_CSV = """\
% Model,weld.mph
% Nodes,3
% Description,"Stress tensor, x component"
% Length unit,m
% X,solid.sx (MPa)
0,-310
5E-4,-265.5
0.002,12.25
"""

LAYOUTS = {
    "abaqus wrapped": ABAQUS_WRAPPED,
    "abaqus field": ABAQUS_FIELD,
    "ansys": ANSYS,
    "workbench nodes": WORKBENCH_NODES,
    "comsol": COMSOL,
    "comsol csv": COMSOL_CSV,
    "workbench in german": WORKBENCH_GERMAN,
    "abaqus unsaved curve": "    X     _temp_1\n" + PADDED,
    "comsol plot": "% Arc length (mm) Stress tensor, y component (MPa)\n" + PADDED,
    "legend": "# Column 1: stress\n# Column 2: x (cm)\n-310 0\n-265.5 0.05\n12.25 0.2\n",
    "comma and space": ROWS.replace(",", ", "),
    "title in another order": "Stress [MPa] over depth [mm]\n" + PADDED,
    "timestamps": "2024-03-05\n" + ROWS + "2024-03-05 10:31\n",
    "row number last": "Value\tLength\t\n-310\t0\t1\n-265.5\t0.5\t2\n12.25\t2\t3\n",
    "no header": ROWS,
    "no last line break": ROWS.rstrip(),
    "title only": "Stress profile\n" + PADDED,
    "title with a comma": "Residual stress, depth profile\n" + ROWS,
    "settings above": "Specimen,7\nE [GPa],210\nThickness,0.5 in\n\nx,stress\n" + ROWS,
    "values in a title": "# Yield stress 50 ksi, 2 m from the end, in air\n" + ROWS,
    "footer": "x,stress\n" + ROWS + "Max,12.25\n\nSpecimen,7\n3 rows exported\n",
    "comments": "x,stress\n! raw\n0,-310 # surface\n# 0.2,99\n0.5,-265.5\n\n2,12.25\n// end\n",
    "declared delimiter": "sep=;\nx;stress\n0;-310\n0,5;-265,5\n2;12,25\n",
    "quoted decimal commas": '"x","stress"\n"0","-310"\n"0,5","-265,5"\n"2","12,25"\n',
    "padded decimal commas": "x stress\n0,0 -310,0\n0,5 -265,5\n2,0 12,25\n",
    "proven decimal comma": "x [m];stress [MPa]\n0;-310\n0,0005;-265,5\n0,002;12,250\n",
    "proven thousands": 'x,stress [kPa]\n0,"-310,000"\n0.5,"-265,500.0"\n2,"12,250"\n',
    "german thousands": "x;stress [kPa]\n0;-310.000\n0,5;-265.500,0\n2;12.250\n",
    "spaced thousands": "x;stress [kPa]\n0;-310\u202f000\n0,5;-265 500\n2;12'250\n",
    "fortran": "0.0D+00 -3.1D+02\n5.0d-01 -2.655D2\n2. +.1225E+02\n",
    "typographic minus": "x,stress\n0,−310\n5e−1,–265.5\n2,12.25\n",
    "stress first": "stress,x\n" + STRESS_FIRST,
    "title words in names": "Stress results [MPa],Profile depth [mm]\n" + STRESS_FIRST,
    "x and y": "x,y\n" + ROWS,
    "pandas index": ",x,stress\n0,0,-310\n1,0.5,-265.5\n2,2,12.25\n",
    "unnamed row number": "depth hoop\n1 0 -310\n2 0.5 -265.5\n3 2 12.25\n",
    "named row number": "Messpunkt;Tiefe;Wert\n1;0;-310\n2;0,5;-265,5\n3;2;12,25\n",
    "labels and notes": "id,x,stress,note\nA,0,-310,toe\nB,0.5,-265.5\nC,2,12.25,\n",
    "other quantities": "x,T [K],strain,s22,error\n0,9,1,-310,5\n0.5,,2,-265.5,5\n2,9,3,12.25,5\n",
    "trailing delimiters": "x;stress;;\n0;-310;;\n0.5;-265.5;\n2;12.25\n",
    "tabs as padding": "x [m]\t\tstress\n0\t\t-310\n0.0005\t-265.5\n0.002\t\t12.25\n",
    "indented rows": "x [m]\tstress\n\t0\t-310\n\t0.0005\t-265.5\n\t0.002\t12.25\n",
    "wrapped cell": '"Depth\n(cm)","Stress\n(MPa)"\n0,-310\n0.05,-265.5\n0.2,12.25\n',
    "markdown": "| x [cm] | σ |\n|---|--:|\n| 0 | -310 |\n| 0.05 | -265.5 |\n| 0.2 | 12.25 |\n",
    "units beside numbers": "0 cm -0.31 GPa\n0.05 cm -0.2655 GPa\n0.2 cm 0.01225 GPa\n",
    "repeated header": "x,stress\nmm,MPa\n0,-310\nx,stress\nmm,MPa\n0.5,-265.5\n2,12.25\n",
}


@pytest.mark.parametrize("path", sorted(SAMPLES.glob("[a-z]*")), ids=lambda path: path.name)
def test_samples_hold_the_same_profile(path):
    table = read_stress(path)
    assert_array_equal(table.x, [0, 0.5, 1, 2, 3, 4.5, 6, 8, 10, 12])
    assert_array_equal(table.values, [-310, -265.5, -180, 12.25, 140, 188.5, 150, 61, -20.75, -64])


@pytest.mark.parametrize("text", LAYOUTS.values(), ids=LAYOUTS)
def test_layout(text):
    table = read_stress(io.StringIO(text))
    assert_allclose(table.x, X, rtol=1e-14)
    assert_allclose(table.values, STRESS, rtol=1e-14)


@pytest.mark.parametrize(
    ("encoding", "header"),
    [
        *[(e, "x µm;σ N/m²") for e in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "utf-32-le")],
        *[(e, "Länge µm;Spannung N/m²") for e in ("cp1252", "cp850")],
        ("cp1251", "Глубина (мкм);Напряжение (Па)"),
        ("shift_jis", "深さ (μm);応力 (Pa)"),
    ],
)
def test_encoding(encoding, header):
    table = read_stress(io.BytesIO(f"{header}\r\n0;1e6\r\n500;2e6\r\n".encode(encoding)))
    assert_array_equal([table.x, table.values], [[0, 0.5], [1, 2]])


def test_standard_input_is_decoded_like_a_file(monkeypatch):
    content = io.BytesIO(f"x,σ\n{ROWS}".encode("utf-16"))
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(content, encoding="utf-8"))
    assert_array_equal(read_stress("-").values, STRESS)


def test_exponent_without_its_letter():
    with pytest.warns(SifcatWarning, match="No unit explains that"):
        stress = read_stress(io.StringIO("0 1.0-100\n1 0.25+101\n"))
    assert_array_equal(stress.values, [1e-100, 25e99])


def test_x_may_count_one_two_three():
    assert_array_equal(read_stress(io.StringIO("1,50\n2,60\n3,70\n")).x, [1, 2, 3])


def test_descending_x_keeps_the_sides_of_a_jump():
    table = read_stress(io.StringIO("2,5\n-1,5\n-1,9\n-3,9\n"))
    assert_array_equal([table.x, table.values], [[-3, -1, -1, 2], [9, 9, 5, 5]])
