"""Makes a plugin's data files from its finite-element model. Needs the extra `derive`."""

from sifcat_derive._outline import FAR, GRIP, Outline, rectangle
from sifcat_derive._recipe import Recipe, UnitPoint
from sifcat_derive._resolution import Resolution
from sifcat_derive._run import derive, derive_geometry, recipes_of
from sifcat_derive._solves import solve_grid
from sifcat_derive._stress_recipe import StressRecipe
from sifcat_derive._weight_recipe import PROBES, WeightRecipe

__all__ = [
    "FAR",
    "GRIP",
    "PROBES",
    "Outline",
    "Recipe",
    "Resolution",
    "StressRecipe",
    "UnitPoint",
    "WeightRecipe",
    "derive",
    "derive_geometry",
    "recipes_of",
    "rectangle",
    "solve_grid",
]
