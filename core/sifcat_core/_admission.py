"""What the registry requires of the things that a plugin supplies."""

import inspect
from typing import Any

from sifcat_core._geometry.method import Method
from sifcat_core._stress.integrator import Integrator
from sifcat_core.errors import SifcatError


def admit_geometry(kind: Any) -> None:
    """Refuse anything but a complete Geometry class."""
    from sifcat_core._geometry.base import Geometry

    if not (isinstance(kind, type) and issubclass(kind, Geometry)):
        raise SifcatError("it is not a subclass of Geometry")
    _require(kind, name=str, source=str, accuracy=float, unit=dict)
    if inspect.isabstract(kind):
        raise SifcatError(f"it does not define {', '.join(sorted(kind.__abstractmethods__))}")
    required = {d.name for d in kind.declared_dimensions().values() if d.required}
    if missing := {"a", *required} - set(kind.unit):
        raise SifcatError(f"its unit geometry lacks {', '.join(sorted(missing))}")
    if extra := set(kind.unit) - {"a", *kind.declared_dimensions()}:
        raise SifcatError(
            f"its unit geometry has {', '.join(sorted(extra))}, which it does not declare; "
            "is the class decorated with @attrs.frozen(kw_only=True)?"
        )


def admit_method(method: Any) -> None:
    """Refuse anything but a named Method."""
    if not isinstance(method, Method):
        raise SifcatError("it is not an instance of Method")
    _require(method, name=str, source=str, scope=str)


def admit_integrator(integrator: Any) -> None:
    """Refuse anything but a named Integrator."""
    if not isinstance(integrator, Integrator):
        raise SifcatError("it is not an instance of Integrator")
    _require(integrator, name=str)


def _require(item: object, **types: type) -> None:
    for attribute, expected in types.items():
        if not isinstance(getattr(item, attribute, None), expected):
            raise SifcatError(f"it needs the class attribute {attribute}, a {expected.__name__}")
