"""The geometries, methods and integrators that the plugins supply, by name."""

from collections.abc import Mapping

from sifcat_core._geometry.base import GEOMETRIES, Geometry
from sifcat_core._geometry.method import METHODS, Method, method_for, methods_for
from sifcat_core._plugins import Plugins, installed
from sifcat_core._stress.integrator import INTEGRATORS, Integrator


class Registry:
    """Geometries, methods and integrators. A plugin that fails costs a warning, and only itself."""

    def __init__(self, plugins: Plugins | None = None) -> None:
        self._plugins = plugins or Plugins()

    @property
    def geometries(self) -> Mapping[str, type[Geometry]]:
        return self._plugins.all(GEOMETRIES)

    @property
    def methods(self) -> Mapping[str, Method]:
        return self._plugins.all(METHODS)

    @property
    def integrators(self) -> Mapping[str, Integrator]:
        return self._plugins.all(INTEGRATORS)

    def geometry(self, name: str) -> type[Geometry]:
        """The geometry class of this name."""
        return self._plugins.one(GEOMETRIES, name)

    def integrator(self, name: str) -> Integrator:
        """The integrator of this name."""
        return self._plugins.one(INTEGRATORS, name)

    def methods_for(self, geometry: Geometry) -> list[str]:
        """The names of the methods that apply to a geometry."""
        return methods_for(self._plugins, geometry)

    def method_for(self, geometry: Geometry, name: str) -> Method:
        """The method of this name, if it applies to the geometry."""
        return method_for(self._plugins, geometry, name)

    def register(self, plugin: object, name: str) -> None:
        """Add a plugin that is not installed, such as one defined in a script."""
        self._plugins.register(plugin, name)


registry = Registry(installed)
