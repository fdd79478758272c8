"""From the words of a command line to the values of a problem."""

import os
import re
from collections.abc import Iterable, Sequence
from typing import Any

from sifcat.problem import COMMANDS, LocalFile, NamedLoad, Option
from sifcat.units import split_unit
from sifcat_core import SifcatError

_LOAD_FLAGS = {o.flag for c in COMMANDS.values() for o in c.options.values() if o.form == "load"}
# A number that is mistyped, or has an unknown unit: it starts with a digit and has no ending.
_MEANT_AS_NUMBER = re.compile(r"[-+−]?[.,]?\d(?!.*\.[A-Za-z]\w*$).*")


def group_loads(words: Sequence[str]) -> list[str]:
    """The words with each `--load NAME p=1 q=2` as one option and one value."""
    grouped: list[str] = []
    for word in words:
        if word.partition("=")[0] in _LOAD_FLAGS:
            grouped += word.split("=", 1)
        elif _LOAD_FLAGS.intersection(grouped[-2:-1]) and "=" in word and not word.startswith("-"):
            grouped[-1] += " " + "".join(word.split())
        else:
            grouped.append(word)
    return grouped


def assignments(words: Iterable[str]) -> dict[str, str]:
    """The text of each name=value."""
    values: dict[str, str] = {}
    for word in words:
        name, _, text = word.partition("=")
        if not name or not text.strip():
            is_unit = word[:1].isalpha() and split_unit(f"1{word}")
            hint = f"; a unit goes against its number, as in 20{word}" if is_unit else ""
            raise SifcatError(
                f"expected name=value with no spaces, as in width=20, not {word!r}{hint}"
            )
        if name in values:
            raise SifcatError(f"{name} is given twice")
        values[name] = text
    return values


def value_of(option: Option, word: str) -> Any:
    """What one word after an option's flag stands for."""
    if not word.strip():
        raise SifcatError(f"{option.flag} is given no value")
    if option.form == "load":
        name, *pairs = word.split()
        return NamedLoad(name, assignments(pairs))
    if option.form == "file" or (option.form == "stress" and not _is_number(word)):
        return LocalFile(word)
    return word


def _is_number(word: str) -> bool:
    """A file called 100MPa is read, but not one called 100."""
    parts = split_unit(word)
    if parts is not None and not parts[1]:
        return True
    return not os.path.exists(word) and bool(parts or _MEANT_AS_NUMBER.match(word))
