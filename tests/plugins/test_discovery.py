"""Finding the plugins from threads, from a plugin itself, and where the metadata is amiss."""

import os
import subprocess
import sys
import sysconfig
import threading
import time
import zipfile
from concurrent.futures import ThreadPoolExecutor
from importlib.metadata import EntryPoint
from pathlib import Path
from types import SimpleNamespace

import pytest

from sifcat_core import Registry, hookimpl, registry

ROOT = Path(__file__).parents[2]
STRANGER = """
import attrs
from sifcat import catalog
from sifcat_core import hookimpl

@attrs.frozen(kw_only=True)
class Copy(type(catalog.get("ct"))):
    name = "copy"

@hookimpl
def sifcat_geometries():
    return [Copy]
"""


def python(code, *path, flags=()):
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(map(str, path))}
    command = [sys.executable, *flags, "-c", code]
    return subprocess.run(command, env=environment, capture_output=True, encoding="utf-8")


def package(folder, name, entry_points):
    (about := folder / f"{name}-1.dist-info").mkdir()
    (about / "METADATA").write_text(f"Metadata-Version: 2.1\nName: {name}\nVersion: 1\n")
    (about / "entry_points.txt").write_text(entry_points)


def test_threads_that_ask_first_each_get_the_whole_catalog(monkeypatch):
    whole, own = dict(registry.geometries), Registry()
    start, load = threading.Barrier(4), EntryPoint.load
    monkeypatch.setattr(EntryPoint, "load", lambda point: time.sleep(0.002) or load(point))

    def ask(_):
        start.wait()
        return own.geometry("half_plane"), dict(own.geometries)

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(ask, range(4))) == [(whole["half_plane"], whole)] * 4
    assert own.geometries == whole


@pytest.mark.parametrize("first", ["", "import stranger"], ids=["by the catalog", "by the user"])
def test_a_plugin_may_ask_the_catalog_while_it_is_imported(tmp_path, first):
    package(tmp_path, "stranger", "[sifcat]\nstranger = stranger\n")
    (tmp_path / "stranger.py").write_text(STRANGER)
    done = python(f"{first}\nfrom sifcat import catalog\nprint(*catalog.names())", tmp_path)
    assert (done.stdout.split(), done.stderr) == (sorted([*registry.geometries, "copy"]), "")


def test_a_plugin_may_ask_the_catalog_from_its_hook():
    own = Registry()

    def supply():
        return [type("Copy", (own.geometry("ct"),), {"name": "copy"})]

    own.register(SimpleNamespace(sifcat_geometries=hookimpl(supply)), "stranger")
    assert set(own.geometries) == {*registry.geometries, "copy"}


def test_malformed_entry_points_cost_only_their_own_package(tmp_path):
    package(tmp_path, "unrelated", "[console_scripts]\nno equals sign\n")
    package(tmp_path, "stranger", "[sifcat]\nno equals sign\n")
    line = "k edge_crack width=20 --a 10 --stress 100"
    done = python(f"from sifcat.cli import main; main({line.split()})", tmp_path)
    assert "50.06" in done.stdout
    (warning,) = done.stderr.splitlines()
    assert "stranger-1.dist-info has malformed metadata" in warning


@pytest.fixture
def libraries(tmp_path):
    """The dependencies, for a Python that has no installed sifcat."""
    (folder := tmp_path / "libraries").mkdir()
    for path in Path(sysconfig.get_path("purelib")).iterdir():
        if path.name.startswith(("numpy", "attr", "pluggy")):
            (folder / path.name).symlink_to(path)
    return folder


@pytest.mark.parametrize("call", ["get('ct')", "names()"])
def test_with_no_metadata_the_error_says_so(libraries, call):
    sources = (ROOT / name for name in ("core", "catalog", "plugins"))
    done = python(f"import sifcat; sifcat.catalog.{call}", libraries, *sources, flags=["-S"])
    assert "package metadata, and there is none" in done.stderr.splitlines()[-1]


def test_from_a_zip_the_error_says_so(libraries, tmp_path):
    with zipfile.ZipFile(archive := tmp_path / "sifcat.zip", "w") as file:
        file.writestr("sifcat-1.dist-info/METADATA", "Name: sifcat\nVersion: 1\n")
        file.writestr("sifcat-1.dist-info/entry_points.txt", "[sifcat]\nct = sifcat_ct\n")
        for folder in map(
            ROOT.joinpath, ("core/sifcat_core", "catalog/sifcat", "plugins/sifcat_ct")
        ):
            for path in (*folder.rglob("*.py"), *folder.rglob("*.npz")):
                file.write(path, path.relative_to(folder.parent))
    done = python("import sifcat; sifcat.catalog.get('ct').K(1)", libraries, archive, flags=["-S"])
    assert "is inside an archive" in done.stderr.splitlines()[-1]
