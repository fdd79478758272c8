"""Finds the installed plugins and keeps what they supply. It knows nothing of what that is."""

from sifcat_core._plugins.store import Plugins, Supply, require_attributes

installed = Plugins()

__all__ = ["Plugins", "Supply", "installed", "require_attributes"]
