"""A column's heading: its name, its unit, and what the two say about its content."""

import re
from collections.abc import Callable, Sequence
from functools import cached_property, lru_cache
from typing import Literal, TypeAlias

import attrs

from sifcat.files._tables.units import UNIT_WORD, Quantity, is_convertible, measured, normal
from sifcat.files._tables.words import LENGTH, OTHER, STRESS, UNCERTAINTY
from sifcat.units import unit_size

Kind: TypeAlias = Quantity | Literal["other", "unknown"]

BRACKETS = re.compile(r"\[([^][]*)\]|\(((?:[^()]|\([^()]*\))*)\)|\{([^{}]*)\}")

# What brackets hold when they do not hold a unit.
_QUALIFIER = re.compile(
    r"(?i:[xyzrt]{1,2}|[123]{2}|.*\b(?:avg|average\w*|mises|hoop|axial|radial|normal"
    r"|longitudinal|transverse|tangential|residual|membrane|bending|total|measured|corrected"
    r"|fea?|fem|xrd|top|bottom|inner|outer|weld\w*|case|step|max|min|pwht|from|before|after)\b.*)"
)
_FACTOR = re.compile(
    r"(?i:(?<![a-z])[x×*/] ?10+\b|\b1e[-+]?\d|\b10 ?(?:\^|\*\*)|normali[sz]ed)|10[⁻²³⁴-⁹]"
)
_PREFIX = re.compile(r"^\w+[-.:](?=[^\W\d])")
_LONGEST_LABEL = 500


@attrs.frozen
class Heading:
    """The text above a column."""

    label: str = ""
    """All of it."""
    name: str = ""
    unit: str | None = None
    """The unit as written, known or not."""

    @classmethod
    @lru_cache(maxsize=1024)
    def parse(cls, label: str) -> "Heading":
        """Split `x [mm]`, `x (mm)`, `x / mm`, `x_mm`, `x in mm` and the like."""
        label = " ".join(label.split()).strip("'")
        if len(label) > _LONGEST_LABEL:
            label = label[:_LONGEST_LABEL]
            return cls(label, label, unit=label)  # Its unit may be cut off, so none will do.
        found = _known_unit_in_brackets(label) or _bare_unit(label) or _unknown_unit(label)
        name, unit = found or (label, None)
        if _FACTOR.search(name):
            unit = label  # No unit is this one, so a scaled column is refused.
        return cls(label, " ".join(name.split()).strip(" _,/"), unit)

    @property
    def short_name(self) -> str:
        """The name without a solver's remarks, such as "@Loc 1" and "(Avg: 75%)"."""
        return re.sub(r"\s*(?:@|\(Avg|\bPI:).*", "", self.name)

    @cached_property
    def kind(self) -> Kind:
        """What the column holds, as far as its heading tells."""
        by_unit = None if self.unit is None else measured(self.unit)
        if UNCERTAINTY.search(self.name):
            return "other"
        if by_unit in ("stress", "other"):
            return by_unit
        if STRESS.search(self.name) or STRESS.search(self.short_name):
            return "stress"
        if OTHER.search(self.name) or OTHER.search(self.short_name):
            return "other"
        return "length" if by_unit or LENGTH.search(self.name) else "unknown"


def answering(headings: Sequence[Heading], name: str) -> list[int]:
    """The indices of the headings that best fit a name: exactly, loosely, or as S22 fits S.S22."""

    def loose(text: str) -> str:
        return "".join(text.casefold().split())

    name = name.strip()
    tests: list[Callable[[Heading], bool]] = [
        lambda h: name in (h.label, h.name),
        lambda h: loose(name) in (loose(h.label), loose(h.name)),
        lambda h: loose(name) in map(loose, (h.short_name, _PREFIX.sub("", h.short_name))),
    ]
    for test in tests:
        if name and (found := [i for i, heading in enumerate(headings) if test(heading)]):
            return found
    return []


def unbracketed(text: str) -> str:
    """The text without the brackets around it, if any."""
    whole = BRACKETS.fullmatch(text.strip())
    return (whole[0][1:-1] if whole else text).strip()


def _without(label: str, match: re.Match[str]) -> str:
    return re.sub(r"[ _]in[ _]$", " ", label[: match.start()]) + label[match.end() :]


def _known_unit_in_brackets(label: str) -> tuple[str, str] | None:
    found = [
        (match, unit)
        for match in BRACKETS.finditer(label)
        for part in re.split("[,;]", match[0][1:-1])
        if measured(unit := re.sub(r"(?i)^(?:in|units?:) ", "", part.strip())) and unit
    ]
    found = [(match, unit) for match, unit in found if is_convertible(unit)] or found
    if not found:
        return None
    match, unit = found[0]
    if len({(unit_size(unit, "length"), unit_size(unit, "stress")) for _, unit in found}) > 1:
        unit = " or ".join(unit for _, unit in found)
    name = _without(label, match).replace(match[0], "")  # A row of units may repeat it.
    return name, match[0] if _FACTOR.search(match[0]) else unit


def _bare_unit(label: str) -> tuple[str, str] | None:
    label = normal(label)
    outside = BRACKETS.sub(lambda match: " " * len(match[0]), label)
    for match in reversed(list(UNIT_WORD.finditer(outside))):
        unit, before, after = match[0], outside[: match.start()], outside[match.end() :]
        if re.search(r"(?:[=@]|\bat) ?[-+\d.]+ ?$", before):
            continue  # A parameter, as in "S22 at 5 mm".
        if unit.lower() == "in" and (after.strip(" ._") or STRESS.search(before)):
            continue  # A word or a subscript, as in "depth in weld" and "sigma_in".
        if unit.lower() == "m" and STRESS.search(label):
            continue  # A subscript, as in "sigma_m".
        if unit == "bar" and re.search(r"(?i)(?:sigma|σ|\b[sx])_?$", before):
            continue  # The sign of a mean.
        if number := re.search(r"(?<![\w.])[\d.]+ ?$", before):
            return label, number[0] + unit
        if re.match(r" ?(?:[/√*^]|_?sqrt|\d)", after):
            return before, unit + after
        return _without(label, match), unit
    return None


def _unknown_unit(label: str) -> tuple[str, str] | None:
    for match in reversed(list(BRACKETS.finditer(label))):
        inside = match[0][1:-1].strip()
        is_parameter = re.search("[:=]", inside)
        if (
            inside
            and not is_parameter
            and (UNIT_WORD.search(inside) or not _QUALIFIER.fullmatch(inside))
        ):
            return _without(label, match), inside
    # "x/W" is a fraction of the width, and must not pass for a length.
    if ratio := re.fullmatch(r"([^/:]+)/ ?([^\s/]+)|(.+?)[ _]?(%)", label):
        return ratio[1] or ratio[3], ratio[2] or ratio[4]
    return None
