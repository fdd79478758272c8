"""Recognising a unit in a heading or in running text."""

import re
import unicodedata
from functools import lru_cache
from typing import Literal, TypeAlias

from sifcat.units import unit_size
from sifcat.units._spellings import METRES, NEWTONS, PASCALS, SIDES

Quantity: TypeAlias = Literal["length", "stress"]

_QUANTITIES: tuple[Quantity, ...] = ("length", "stress")
_SIDE = "|".join(sorted(SIDES, reverse=True))
_OTHER = re.compile(
    r"|1|%|[kc]|°[cfk]?|deg[cf]?|degrees?|rad|m?s|sec|min|h|hz|k?n|lbf?|kips?|k?n[·*]?m{1,2}"
    r"|[μu]?ε|μe|(?:micro|μ)?strain|(?:[mμu]?m/m{1,2}|in/in)|hv[\d.]*|hrc|.*(?:√|sqrt|\^0\.5).*"
)

UNIT_WORD = re.compile(
    # A word starts after any other sign than a letter, or at a capital as in "StressMPa".
    r"(?:(?<![^\W\d_])|(?<=[a-z]{2})(?=[A-Z]))(?i:"
    rf"(?:{'|'.join(NEWTONS)})(?: ?/ ?|[ _]per[ _]|[ _·.*])?(?:{_SIDE})"
    r"(?:\^|\*\*)?[-−]?2|(?:кгс|[мк]?н)/[мс]?м\^?2"
    rf"|{'|'.join(name for name in [*METRES, *PASCALS] if name.isalpha())}"
    r"|[hdμut]pa|[km]bar|atm|msi|ksf|tsi|[dk]m|yd|kn|lbf"
    r")(?![^\W\d_])"
)
"""A unit in running text. Those that are not converted are found too, so as to be refused."""


def normal(text: str) -> str:
    """The text with one form for each sign: ² as 2, and one of the two letters mu."""
    return unicodedata.normalize("NFKC", text)


@lru_cache(maxsize=1024)
def measured(unit: str) -> Quantity | Literal["other"] | None:
    """What the unit measures, or None if it is unknown."""
    for quantity in _QUANTITIES:
        if unit_size(unit, quantity):
            return quantity
    is_other = _OTHER.fullmatch(normal(unit).lower().strip(" -")) or is_of_growth(unit)
    return "other" if is_other else None


def is_of_growth(unit: str) -> bool:
    """Whether the text is a known unit of K or of a growth rate."""
    return bool(unit_size(unit, "K") or unit_size(unit, "growth rate"))


def is_convertible(unit: str) -> bool:
    """Whether the text is a known unit of length or stress."""
    return measured(unit) in _QUANTITIES
