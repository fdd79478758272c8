"""A refusal that knows which part of the problem it is about."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager

from sifcat.problem._problem import flag_of
from sifcat_core import SifcatError


class FieldError(SifcatError):
    """`field` is "geometry", "dimensions.width", an option, "stress.0", "load.0.force" or ""."""

    warnings: Sequence[str] = ()
    """What was doubted before the refusal, which may be its cause."""

    def __init__(self, message: str, field: str = "") -> None:
        super().__init__(message)
        self.field = field


@contextmanager
def blaming(field: str, among: Mapping[str, str] | None = None) -> Iterator[None]:
    """Lay a refusal on `field`, or on the field of the name `among` these that it is about."""
    try:
        yield
    except FieldError:
        raise
    except SifcatError as error:
        raise FieldError(str(error), subject(str(error), among or {}) or field) from error


def subject(message: str, among: Mapping[str, str]) -> str | None:
    """The field of the first name that a message uses as a name, and not as an English word."""
    name = "|".join(map(re.escape, among))
    used = rf"^({name})\b(?! [a-z]+ [a-z]+ [a-z]+ )|\b({name}) (?:=|must) |'({name})'"
    found = re.search(rf"{used}|\b(?:unknown|value of|needs|give) ({name})\b", message)
    return among.get(found[found.lastindex or 0]) if found else None


def in_flags(message: str, names: Iterable[str]) -> str:
    """A message of the library's, with its keywords as the options that set them."""
    for name in names:
        flag = flag_of(name)
        message = re.sub(rf"\b{name}=True\b", flag, message)
        message = re.sub(rf"\b{name}='(\w+)'", rf"{flag} \1", message)
        message = re.sub(rf"(\bgive --\S+ or ){name}\b", rf"\1{flag}", message)
        if "_" in name:  # But not in a file's name, or in a formula.
            message = re.sub(rf"(?<![\w/-])(?<!/ ){name}\b(?!\.\w)", flag, message)
    return message
