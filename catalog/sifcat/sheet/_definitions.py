"""What a checker must be told, who has only the sheet."""

from importlib.metadata import entry_points

from sifcat import describe
from sifcat.problem import NamedLoad, Result
from sifcat_core import Load


def summary(result: Result) -> str:
    """What the geometry is, and what its sizes measure."""
    kind = type(result.geometry)
    sizes = (f"{name} is {describe.dimensions(kind)[name]}" for name in kind.size_names)
    return f"{describe.summary(kind)} Here {', and '.join(sizes)}."


def meanings(result: Result) -> dict[str, str]:
    """What each dimension measures, by the field of its input."""
    declared = result.geometry.declared_dimensions()
    return {f"dimensions.{name}": dimension.meaning for name, dimension in declared.items()}


def loads(result: Result) -> list[Load]:
    """The named loads in use, each once."""
    given = (
        value if isinstance(value, list | tuple) else [value]
        for value in result.problem.options.values()
    )
    names = (item.name for items in given for item in items if isinstance(item, NamedLoad))
    return [result.geometry.loads[name] for name in dict.fromkeys(names)]


def software(result: Result) -> str:
    """sifcat's version, and that of the plugin if the geometry is another package's."""
    package = type(result.geometry).__module__.partition(".")[0]
    versions = {"sifcat": result.version}
    for point in entry_points(group="sifcat"):
        if point.dist is not None and point.module.partition(".")[0] == package:
            versions[point.dist.name] = point.dist.version
    return " and ".join(f"{name} {version}" for name, version in versions.items())
