"""Imports the installed plugins, each once."""

import threading
import warnings
from functools import cached_property
from typing import TYPE_CHECKING

import pluggy

from sifcat_core import hooks
from sifcat_core._plugins.discovery import PROJECT, Points, discover, is_being_imported, load
from sifcat_core.errors import PluginWarning

if TYPE_CHECKING:
    from importlib.metadata import EntryPoint


class Loader:
    """No lock is held during an import, which may itself be waiting for another thread's."""

    def __init__(self) -> None:
        self._manager = pluggy.PluginManager(PROJECT)
        self._manager.add_hookspecs(hooks)
        self._lock = threading.RLock()
        self._warned: set[str] = set()
        self.tried: set[str] = set()

    @cached_property
    def points(self) -> Points:
        """The installed entry points."""
        return discover(self.warn)

    def load_all(self) -> bool:
        """Whether all are settled. One that asks while it is being imported is left for later."""
        settled = [self._load(point) for point in self.points.own + self.points.others]
        return all(settled)

    def add(self, plugin: object, name: str) -> None:
        """Take a plugin, unless its hooks are wrong."""
        with self._lock:
            is_new = not self._manager.has_plugin(name)
            try:
                self._manager.register(plugin, name)
                self._manager.check_pending()
            except Exception as error:
                if is_new and self._manager.has_plugin(name):
                    self._manager.unregister(name=name)
                self._fail(name, error)
            finally:
                self.tried.add(name)

    def implementations(self, hook: str) -> list[pluggy.HookImpl]:
        """sifcat's own first, then the other installed ones, whichever was imported first."""
        rank = {_name(point): i for i, point in enumerate(self.points.own + self.points.others)}
        with self._lock:
            found = getattr(self._manager.hook, hook).get_hookimpls()
        return sorted(found, key=lambda each: rank.get(each.plugin_name, len(rank)))

    def warn(self, plugin: str, what: str) -> None:
        """Say once what is wrong with a plugin."""
        if (message := f"the plugin {plugin} {what}") not in self._warned:
            self._warned.add(message)
            warnings.warn(message, PluginWarning, stacklevel=2)

    def _load(self, point: "EntryPoint") -> bool:
        if (name := _name(point)) in self.tried:
            return True
        plugin, failure = None, None
        try:
            plugin = load(point)
        except (Exception, SystemExit) as error:
            failure = error
        if is_being_imported(point):
            return False
        with self._lock:
            if failure is not None:
                self.tried.add(name)
                self._fail(name, failure)
            elif name not in self.tried:
                self.add(plugin, name)
        return True

    def _fail(self, plugin: str, error: BaseException) -> None:
        self.warn(plugin, f"failed to load: {type(error).__name__}: {error}")


def _name(point: "EntryPoint") -> str:
    return f"{point.name} ({point.value})"
