"""Finding a geometry: by its group, or by a standard's name."""

import pytest

from sifcat import SifcatError, catalog


def test_list_has_every_geometry_once_under_its_group(sifcat_says):
    *groups, standards = sifcat_says("list").out.split("\n\n")
    listed = {
        title.lower(): [line.split()[0] for line in lines if line[2] != " "]
        for title, *lines in map(str.splitlines, groups)
    }
    assert listed == catalog.groups()
    assert sorted(name for names in listed.values() for name in names) == catalog.names()
    assert {"ct", "dct"} <= set(listed["specimens"])
    assert all(name in standards for name in ("SE(B)", "SENB", "M(T)", "SENT", "C(T)"))


@pytest.mark.parametrize(
    ("name", "geometry", "load"),
    [
        ("SENB", "edge_crack", "three_point_bend"),
        ("SE(B)", "edge_crack", "three_point_bend"),
        ("se-b", "edge_crack", "three_point_bend"),
        ("M(T)", "center_crack", "tension"),
        ("CT", "ct", "pin"),
        ("DC(T)", "dct", "pin"),
        ("ESE(T)", "eset", "pin"),
    ],
)
def test_a_standards_name_leads_to_its_geometry_and_load(sifcat_says, name, geometry, load):
    assert (catalog.get(name).name, catalog.find(name).alias.load) == (geometry, load)
    shown = sifcat_says("show", name).out
    assert f"is {geometry} under the load {load}" in shown.splitlines()[0]
    assert f"--load {load} " in sifcat_says("k", name).err


def test_a_standards_name_gives_the_geometrys_K(answer):
    rest = "width=20 --a 10 --load three_point_bend force=5kN thickness=10 span=80"
    assert answer(f"k SENB {rest}") == answer(f"k edge_crack {rest}")


def test_a_standards_name_does_not_pass_for_its_load(sifcat_says):
    line = "k SENB width=20 --a 10"
    assert "applies no load" in sifcat_says(f"{line} --stress 100").err
    loaded = sifcat_says(f"{line} --load three_point_bend force=1kN thickness=10 span=80")
    assert (loaded.status, "applies no load" in loaded.err) == (0, False)


def test_a_name_with_two_meanings_is_never_guessed(sifcat_says):
    with pytest.raises(SifcatError, match=r"clamped_edge_crack.* or edge_crack"):
        catalog.get("SENT", width=20)
    status, out, _ = sifcat_says("show SENT")
    assert (status, "is edge_crack" in out, "is clamped_edge_crack" in out) == (0, True, True)
