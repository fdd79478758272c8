"""The real solver, on a small grid."""

import subprocess
import sys

import attrs
import numpy as np
import pytest

from sifcat import SifcatError
from sifcat_core import Axis, read_fit

sifcat_derive = pytest.importorskip("sifcat_derive")
model = pytest.importorskip("sifcat_edge_crack.model")
pytest.importorskip("ngsolve")


@attrs.frozen(kw_only=True)
class Small(sifcat_derive.WeightRecipe):
    def check_points(self, seed=0):
        return [(0.3,)]


def small(nodes):
    shipped = attrs.asdict(model.SQUARE_PLATE[0], recurse=False)
    return Small(**shipped | {"size": Axis("a / width", 0.4, 0.5, nodes, above=1)})


def test_resumes_and_gives_the_shipped_data(tmp_path):
    recipe, path, reports = small(4), tmp_path / "small.npz", []

    def interrupt(done, total):
        if done == 2:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        sifcat_derive.derive(recipe, accuracy=1e-4, path=path, jobs=1, progress=interrupt)
    assert not path.exists()
    sifcat_derive.derive(
        recipe, accuracy=1e-4, path=path, jobs=1, progress=lambda *p: reports.append(p)
    )
    assert (reports[0], [*tmp_path.iterdir()]) == ((2, 5), [path])
    fresh, shipped = read_fit(path), read_fit(recipe.path)
    assert all(recipe.error(shipped.at(a), fresh.at(a)) < 1e-5 for a in np.linspace(0.4, 0.5, 5))


def test_a_file_that_misses_its_accuracy_does_not_replace_the_old_one(tmp_path):
    path = tmp_path / "small.npz"
    path.write_text("old")
    with pytest.raises(SifcatError, match="above the stated accuracy"):
        sifcat_derive.derive(small(1), accuracy=1e-4, path=path, jobs=1)
    assert path.read_text() == "old"


@pytest.mark.parametrize("backend", ["loky", "multiprocessing", "threading", "all at once"])
def test_each_of_joblibs_backends(tmp_path, backend):
    import joblib

    class AllAtOnce(joblib.parallel.ThreadingBackend):
        supports_return_generator = False

    backend = AllAtOnce() if backend == "all at once" else backend
    recipe = attrs.evolve(model.SQUARE_PLATE[0], size=Axis("a / width", 0.4, 0.5, 2))
    with joblib.parallel_config(backend):
        outputs = sifcat_derive.solve_grid(recipe, path=tmp_path / "small.npz", jobs=2)
    shipped = [read_fit(recipe.path).at(*recipe.values(point)) for point in recipe.grid()]
    assert max(map(recipe.error, shipped, outputs)) < 1e-5


def test_a_recipe_of_another_kind_needs_no_ngsolve():
    code = "import sys, sifcat_derive; sys.exit('ngsolve' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


def test_a_gripped_outline_gives_the_clamped_strip_only_in_plane_strain():
    def outline(_, a):
        plate = sifcat_derive.Outline((0, 0)).crack_to(a).ligament_to(1)
        return plate.line_to(1, 0.5).grip_to(0.3, 0.5).grip_to(0, 0.5)

    thin = attrs.evolve(model.CLAMPED[0], outline=outline)
    thick = attrs.evolve(thin, outline=lambda _, a: outline(_, a).in_plane_strain())
    shipped = read_fit(thin.path).at_unit([-1, 0.1])
    assert thick.error(shipped, thick.solve((-1, 0.1))) < 1e-5
    assert thin.error(shipped, thin.solve((-1, 0.1))) > 1e-3


def test_a_round_hole_gives_the_compact_specimen():
    def outline(_, a):
        plate = sifcat_derive.Outline((-0.25, 0)).crack_to(a).ligament_to(1)
        return plate.line_to(1, 0.6).line_to(-0.25, 0.6).with_round_hole((0, 0.275), 0.125)

    recipe = attrs.evolve(pytest.importorskip("sifcat_ct.model").CT[0], outline=outline)
    assert recipe.error(read_fit(recipe.path).at_unit([0.1]), recipe.solve((0.1,))) < 1e-5
