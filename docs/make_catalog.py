"""Writes catalog.md and its sketches from the installed plugins.

python docs/make_catalog.py
"""

from math import ceil
from pathlib import Path

from sifcat import Geometry, catalog, describe, plots
from sifcat.units import unit_system

DOCS = Path(__file__).parent
INTRODUCTION = """\
# Catalog

<!-- Made by docs/make_catalog.py from the plugins. Edit those, not this page. -->

Choose a picture. Cracks are red, and a dotted edge means that the body goes on.
"""
CONVENTIONS = """\
Edges are free of load and restraint unless a geometry says otherwise, and every range starts at
a → 0 unless it gives another start. A load's parameters are shown in the command line's default
units, those in brackets being optional; `sifcat show NAME --load LOAD` gives its formula,
assumptions and sign. [Accuracy](accuracy.md) explains the measured errors.
"""
PICTURES_IN_A_ROW = 5


def gallery(title: str, names: list[str]) -> str:
    """A group's pictures. Each leads to its geometry's section."""
    cells = []
    for name in names:
        aliases = ", ".join(dict.fromkeys(alias.name for alias in catalog.get(name).aliases))
        link = f"[![{name}](sketches/small/{name}.svg)<br>{name}](#{name})"
        cells.append(f"{link}<br>{aliases}" if aliases else link)
    width = ceil(len(cells) / ceil(len(cells) / PICTURES_IN_A_ROW))
    cells += [""] * (-len(cells) % width)
    rows = [tuple(cells[first : first + width]) for first in range(0, len(cells), width)]
    return table((title.capitalize(), *[""] * (width - 1)), rows) + "\n"


def section(geometry: Geometry) -> str:
    name, kind, units = geometry.name, type(geometry), unit_system("mm-MPa")
    dimensions = {f"`{key}`": meaning for key, meaning in describe.dimensions(kind).items()}
    loads = [
        (
            f"`{load.name}`",
            load.description.partition("\n")[0],
            f"`{describe.parameters(load, units)}`",
        )
        for load in geometry.loads.values()
    ]
    parts = [
        f"## {name}",
        describe.summary(kind),
        f"![Sketch of {name}](sketches/{name}.svg)",
        table(("", ""), [*dimensions.items(), *describe.facts(geometry).items()]),
        table(("Load", "What it is", "Parameters"), loads),
        "[Back to the pictures](#catalog)",
    ]
    return "\n\n".join(parts) + "\n"


def table(heading: tuple[str, ...], rows: list[tuple[str, ...]]) -> str:
    lines = [heading, ("---",) * len(heading), *rows]
    return "\n".join(
        "| " + " | ".join(cell.replace("|", r"\|") for cell in line) + " |" for line in lines
    )


def page() -> str:
    groups = catalog.groups()
    galleries = [gallery(title, names) for title, names in groups.items()]
    sections = [section(catalog.get(name)) for names in groups.values() for name in names]
    return "\n".join([INTRODUCTION, *galleries, CONVENTIONS, *sections])


if __name__ == "__main__":
    (DOCS / "catalog.md").write_text(page(), "utf-8")
    (DOCS / "sketches/small").mkdir(parents=True, exist_ok=True)
    for name in catalog.names():
        plots.save(plots.sketch(catalog.get(name)), DOCS / f"sketches/{name}.svg")
        plots.save(plots.thumbnail(catalog.get(name)), DOCS / f"sketches/small/{name}.svg")
