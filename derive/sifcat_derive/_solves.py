"""Solves at many points, in parallel, and the folder that keeps them from run to run."""

import logging
import threading
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

import joblib
import numpy as np

from sifcat_core import Array, SifcatError
from sifcat_derive._fingerprint import fingerprint
from sifcat_derive._recipe import Recipe, UnitPoint

Progress = Callable[[int, int], object]
"""Told how many solves are done, and of how many."""

# Netgen keeps global state, so the threads of one process take turns.
_ONE_AT_A_TIME = threading.Lock()
# A solve that is repeated agrees to rounding: far better than this share of its greatest output.
_REPEATABLE = 1e-6


def solves_folder(path: Path) -> Path:
    """Where the solves for a data file are kept."""
    return path.with_suffix(".partial")


def solve_grid(
    recipe: Recipe,
    *,
    path: Path | None = None,
    jobs: int = -1,
    progress: Progress = lambda done, total: None,
) -> list[Array]:
    """The outputs at `recipe.grid()`, each kept beside the data file under its model's digest."""
    folder, grid = solves_folder(path or recipe.path), recipe.grid()
    folder.mkdir(parents=True, exist_ok=True)
    files = [folder / f"{fingerprint(recipe.model_at(point))}.npy" for point in grid]
    if len(set(files)) < len(set(map(tuple, grid))):
        raise SifcatError(f"two points of {recipe.path.name} have the same model_at")
    kept = {file: point for file, point in zip(files, grid, strict=True) if file.exists()}
    if kept and not _still_holds(recipe, kept, jobs):
        _set_aside(folder)
    missing = [index for index, file in enumerate(files) if not file.exists()]
    done = len(grid) - len(missing)
    progress(done, len(grid))
    for index, outputs in solve_each(recipe, [grid[i] for i in missing], False, jobs):
        file = files[missing[index]]
        with file.with_suffix(".tmp").open("wb") as scratch:
            np.save(scratch, outputs)
        file.with_suffix(".tmp").replace(file)
        done += 1
        progress(done, len(grid))
    return [np.load(file) for file in files]


def solve_each(
    recipe: Recipe, points: Sequence[UnitPoint], refined: bool, jobs: int
) -> Iterator[tuple[int, Array]]:
    """The index and the outputs of each point as it is solved, on joblib's active backend."""
    # Recipes hold lambdas, which some backends cannot send by themselves.
    sent = joblib.wrap_non_picklable_objects(recipe, keep_wrapper=False)
    tasks = [joblib.delayed(_solve)(i, sent, point, refined) for i, point in enumerate(points)]
    # A fork hangs once the mesher has started its threads, so that backend gets fresh processes.
    forks = type(joblib.parallel.get_active_backend()[0]).__name__ == "MultiprocessingBackend"
    try:
        stream = joblib.Parallel(jobs, "loky" if forks else None, return_as="generator_unordered")
    except ValueError:  # This backend returns nothing until all is done, so give it a few at once.
        size = 4 * joblib.effective_n_jobs(jobs)
        with joblib.Parallel(jobs) as parallel:
            for start in range(0, len(tasks), size):
                yield from parallel(tasks[start : start + size])
    else:
        yield from stream(tasks)


def _still_holds(recipe: Recipe, kept: dict[Path, UnitPoint], jobs: int) -> bool:
    """Repeat the oldest solve, to catch a change that no digest sees, as in the solver itself."""
    file = min(kept, key=lambda file: file.stat().st_mtime_ns)
    old, [(_, new)] = np.load(file), solve_each(recipe, [kept[file]], False, jobs)
    return old.shape == new.shape and np.abs(old - new).max() <= _REPEATABLE * np.abs(new).max()


def _set_aside(folder: Path) -> None:
    aside = folder / f"outdated_{len([*folder.glob('outdated_*')])}"
    aside.mkdir(exist_ok=True)
    for file in folder.glob("*.npy"):
        file.replace(aside / file.name)
    logging.getLogger("sifcat_derive").warning(
        "a kept solve now comes out differently, so all are made again; the old are in %s", aside
    )


def _solve(index: int, recipe: Recipe, point: UnitPoint, refined: bool) -> tuple[int, Array]:
    try:
        with _ONE_AT_A_TIME:
            outputs = np.asarray(recipe.solve(point, refined))
        if not np.isfinite(outputs).all():
            raise ValueError("the result is not finite")
    except Exception as cause:
        raise SifcatError(
            f"the solve for {recipe.path.name} failed at the grid point "
            f"{np.round(point, 4).tolist()}: {cause}"
        ) from cause
    return index, outputs
