"""The plugins, and what they supply by name."""

import contextlib
import threading
import warnings
from collections.abc import Callable, Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

import pluggy

from sifcat_core import hooks
from sifcat_core._plugins.discovery import (
    NO_METADATA,
    PROJECT,
    Points,
    discover,
    is_being_imported,
    load,
)
from sifcat_core.errors import PluginWarning, SifcatError, unknown

if TYPE_CHECKING:
    from importlib.metadata import EntryPoint


class Supply(NamedTuple):
    """One kind of named thing: its noun, the hook that returns it, and a test to refuse it."""

    noun: str
    hook: str
    admit: Callable[[Any], None]


class Plugins:
    """A plugin that fails costs a warning, and only itself. The first claim on a name wins.

    Any thread may ask, and so may a plugin while it loads. No lock is held while a plugin's code
    runs, since that could wait for an import in another thread; only whole answers are kept.
    """

    def __init__(self) -> None:
        self._manager = pluggy.PluginManager(PROJECT)
        self._manager.add_hookspecs(hooks)
        self._lock = threading.RLock()
        self._tried: set[str] = set()
        self._warned: set[str] = set()
        self._calling: set[tuple[int, str, str]] = set()
        self._found: dict[str, dict[str, Any]] = {}

    def all(self, supply: Supply) -> Mapping[str, Any]:
        """Everything of one kind, sorted by name."""
        cache = self._found  # `register` replaces it, so that an older answer is not kept.
        if supply.hook in cache:
            return cache[supply.hook]
        is_loaded = all([self._load(point) for point in self._in_order])  # noqa: C419
        found, is_whole = self._collect(supply)
        if not found and not self._points.own:
            raise SifcatError(f"no {supply.noun} is installed: {NO_METADATA}")
        return cache.setdefault(supply.hook, found) if is_loaded and is_whole else found

    def one(self, supply: Supply, name: str) -> Any:
        """The thing of this name."""
        if not self._tried and (item := self._own(supply, name)) is not None:
            return item
        known = self.all(supply)
        if isinstance(name, str) and name in known:
            return known[name]
        error = unknown(supply.noun, name, known)
        raise error if self._points.own else SifcatError(f"{error} {NO_METADATA}")

    def register(self, plugin: object, name: str) -> None:
        """Add a plugin that is not installed."""
        for point in self._in_order:
            self._load(point)
        self._add(plugin, name)
        self._found = {}

    @cached_property
    def _points(self) -> Points:
        return discover(self._warn)

    @property
    def _in_order(self) -> "list[EntryPoint]":
        return self._points.own + self._points.others

    def _own(self, supply: Supply, name: str) -> Any:
        """With no other plugin there is no clash to find, so a first K imports only its own."""
        own, others = self._points
        for point in () if others else (point for point in own if _hints_at(point, str(name))):
            with contextlib.suppress(Exception):  # Loading them all reports it.
                return next(it for it in getattr(point.load(), supply.hook)() if it.name == name)
        return None

    def _load(self, point: "EntryPoint") -> bool:
        """Whether it is settled. One that asks while it is being imported is left for later."""
        if (name := _name(point)) in self._tried:
            return True
        plugin, failure = None, None
        try:
            plugin = load(point)
        except (Exception, SystemExit) as error:
            failure = error
        if is_being_imported(point):
            return False
        with self._lock:
            if name not in self._tried:
                try:
                    self._fail(name, failure) if failure else self._add(plugin, name)
                finally:
                    self._tried.add(name)
        return True

    def _add(self, plugin: object, name: str) -> None:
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
                self._tried.add(name)

    def _collect(self, supply: Supply) -> tuple[dict[str, Any], bool]:
        """What the plugins supply, and whether each could be asked: none is asked by itself."""
        found: dict[str, Any] = {}
        owners: dict[str, str] = {}
        rank = {_name(point): index for index, point in enumerate(self._in_order)}
        with self._lock:
            suppliers = getattr(self._manager.hook, supply.hook).get_hookimpls()
        calls = {(threading.get_ident(), supply.hook, s.plugin_name): s for s in suppliers}
        free = sorted(calls.keys() - self._calling, key=lambda call: rank.get(call[2], len(rank)))
        for call in free:
            plugin = call[2]
            for item in self._supplied(call, calls[call].function):
                try:
                    supply.admit(item)
                    if item.name in found:
                        raise SifcatError(f"the name {item.name!r} is taken by {owners[item.name]}")
                except Exception as error:
                    self._warn(plugin, f"had {getattr(item, '__name__', item)} left out: {error}")
                else:
                    found[item.name], owners[item.name] = item, plugin
        return dict(sorted(found.items())), len(free) == len(calls)

    def _supplied(self, call: tuple[int, str, str], hook: Callable[[], Any]) -> list[Any]:
        # Each plugin is called by itself, so that a failure has a name and spares the others.
        self._calling.add(call)
        try:
            return list(hook())
        except (Exception, SystemExit) as error:
            self._warn(call[2], f"failed in {call[1]}: {type(error).__name__}: {error}")
            return []
        finally:
            self._calling.discard(call)

    def _fail(self, plugin: str, error: BaseException) -> None:
        self._warn(plugin, f"failed to load: {type(error).__name__}: {error}")

    def _warn(self, plugin: str, what: str) -> None:
        if (message := f"the plugin {plugin} {what}") not in self._warned:
            self._warned.add(message)
            warnings.warn(message, PluginWarning, stacklevel=2)


def require_attributes(item: object, **types: type) -> None:
    """Refuse a supplied thing that lacks one of these class attributes."""
    for attribute, expected in types.items():
        if not isinstance(getattr(item, attribute, None), expected):
            raise SifcatError(f"it needs the class attribute {attribute}, a {expected.__name__}")


def _hints_at(point: "EntryPoint", name: str) -> bool:
    return all(word in name for word in point.name.split("_"))


def _name(point: "EntryPoint") -> str:
    return f"{point.name} ({point.value})"
