"""Runs a recipe: solves its grid, fits it, measures the error and writes the file."""

import pkgutil
import shutil
from collections.abc import Sequence
from pathlib import Path

import attrs
import numpy as np

from sifcat_core import Fit, Geometry, SifcatError
from sifcat_derive._recipe import Recipe
from sifcat_derive._solves import Progress, solve_each, solve_grid, solves_folder


def recipes_of(kind: type[Geometry]) -> Sequence[Recipe]:
    """The recipes for all the data files of a geometry."""
    if kind.model is None:
        raise SifcatError(f"{kind.name} is in closed form: it has no model and nothing to derive")
    try:
        recipes: Sequence[Recipe] = pkgutil.resolve_name(kind.model)
    except ImportError as cause:
        raise SifcatError(
            f"the model of {kind.name} cannot be imported ({cause}); is the extra `derive` there?"
        ) from cause
    return recipes


def derive_geometry(
    kind: type[Geometry],
    *,
    folder: Path | None = None,
    jobs: int = -1,
    progress: Progress = lambda done, total: None,
    keep: bool = False,
) -> dict[Path, Fit]:
    """Make all the data files of a geometry, in its plugin or in `folder`. See `derive`."""
    recipes = recipes_of(kind)
    counts = [len(recipe.grid()) + len(recipe.check_points()) for recipe in recipes]
    fits = {}
    for index, recipe in enumerate(recipes):

        def overall(done: int, _: int, before: int = sum(counts[:index])) -> None:
            progress(before + done, sum(counts))

        path = recipe.path if folder is None else folder / recipe.path.name
        fits[path] = derive(
            recipe, accuracy=kind.accuracy, path=path, jobs=jobs, progress=overall, keep=True
        )
    for path in () if keep else fits:
        shutil.rmtree(solves_folder(path))
    return fits


def derive(
    recipe: Recipe,
    *,
    accuracy: float,
    path: Path | None = None,
    jobs: int = -1,
    progress: Progress = lambda done, total: None,
    keep: bool = False,
) -> Fit:
    """Make one data file, unless its measured error would exceed `accuracy`.

    The solves run on joblib's active backend. Those of the grid are kept beside the file until it
    is written, or with `keep` for good, and a later run reuses each one whose model is the same.
    Those that measure the error are always fresh.
    """
    path, checks = path or recipe.path, recipe.check_points()
    size = len(recipe.grid())
    total = size + len(checks)
    outputs = solve_grid(recipe, path=path, jobs=jobs, progress=lambda n, _: progress(n, total))
    fit = recipe.fit(outputs)

    records = {}
    for index, fresh in solve_each(recipe, checks, True, jobs):
        point = checks[index]
        miss = recipe.error(recipe.fitted(fit, point), fresh)
        records[index] = {"point": point, "error": miss, **recipe.record(point, fresh)}
        progress(size + len(records), total)
    error = float(np.max([record["error"] for record in records.values()]))
    if not error <= accuracy:
        raise SifcatError(
            f"{path.name} was not written: its error off the grid is {error:.1e}, above the stated "
            f"accuracy {accuracy:.1e}. Give its axes more nodes, or its model a finer resolution."
        )
    in_order = [records[index] for index in sorted(records)]
    fit = attrs.evolve(fit, solver=recipe.solver, error=error, checks=in_order)
    fit.write(path)
    if not keep:
        shutil.rmtree(solves_folder(path))
    return fit
