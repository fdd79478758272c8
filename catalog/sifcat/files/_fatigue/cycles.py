"""The ways in which a table gives a cycle, and which column is which."""

import re
from collections.abc import Callable

import numpy as np

from sifcat.files._columns.column import Column
from sifcat.files._columns.columns import Columns, listing
from sifcat.files._columns.roles import counts_rows
from sifcat.files._tables.units import measured
from sifcat.files._tables.words import words
from sifcat_core import Array

# A heading has the first of these meanings that fits it.
_MEANINGS = {
    "running total": words("", r"cum\w*|exceed\w*|total|summen\w*"),
    "index": words(
        r"#|nr\.?|i|id|block|level|step|stufe|flight|(?:cycle|block|step|seq\w*)[ _]?(?:no\.?|#)",
        r"index|time|zeit|cycle[ _]number",
    ),
    "reversals": words("", r"reversals|half[ _-]?cycles"),
    "counts": words(
        r"n|n_?i|num|number",
        r"counts?|cycles|n_?cyc\w*|repe(?:at|tition)s?|reps|occurr?ences?|anzahl|zyklen|lastspiele",
    ),
    "ratio": words("r", "ratio"),
    "maxima": words("", r"[sσpfl]?max(?:imum|ima)?|peaks?|high|upper|ober\w*"),
    "minima": words("", r"[sσpfl]?min(?:imum|ima)?|valleys?|troughs?|low|lower|unter\w*"),
    "range": words(r"(?:d|[δ∆]|delta)[ _]?(?:[sσpf]|sigma)", r"ranges?|schwingbreite"),
    "amplitude": words(r"(?:[sσ]|sigma)_?a", r"amp(?:l|litudes?)?|alternating"),
    "mean": words(r"(?:[sσ]|sigma)_?m", r"means?|mittel\w*"),
    "from": words("from", ""),
    "to": words("to", ""),
}
PAIRS: dict[tuple[str, str], Callable[[Array, Array], tuple[Array, Array]]] = {
    ("maxima", "minima"): lambda high, low: (high, low),
    ("range", "mean"): lambda span, mean: (mean + span / 2, mean - span / 2),
    ("amplitude", "mean"): lambda half, mean: (mean + half, mean - half),
    ("maxima", "ratio"): lambda high, ratio: (high, ratio * high),
    ("maxima", "range"): lambda high, span: (high, high - span),
    ("range", "ratio"): lambda span, ratio: (span / (1 - ratio), ratio * span / (1 - ratio)),
    ("amplitude", "ratio"): lambda half, ratio: PAIRS["range", "ratio"](2 * half, ratio),
    ("from", "to"): lambda one, other: (one.clip(other), one.clip(max=other)),
}
"""The maxima and minima from each pair of columns that settles them."""


def meaning(column: Column) -> str | None:
    """What the column's name says that it holds."""
    name = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", column.heading.name)
    return next((key for key, pattern in _MEANINGS.items() if pattern.search(name)), None)


def named_parts(columns: Columns, free: list[Column]) -> dict[str, Column]:
    """The columns of a table of cycles by their meanings, or {} if it is not such a table."""
    found: dict[str | None, list[Column]] = {}
    for column in free:
        found.setdefault(meaning(column), []).append(column)
    if not found.keys() - {None, "index", "running total"}:
        return {}
    # A column of counts that holds no number is a fault, and not a reason to count 1.
    for label in columns.labels:
        if (key := meaning(label)) in ("counts", "reversals"):
            found.setdefault(key, [label])

    def refuse(cause: str) -> Exception:
        return columns.source.error(
            f"{cause}: {listing(free)}. Choose the maxima, the minima and any counts, in that "
            f"order, with {columns.source.prefix}column; or choose the one column of a history."
        )

    pair = next((pair for pair in PAIRS if found.keys() >= set(pair)), None)
    if pair is None:
        raise refuse("a cycle needs max and min, or a range or amplitude with a mean or R")
    counts = [key for key in ("counts", "reversals") if key in found][:1]
    if any(len(found[key]) > 1 for key in (*pair, *counts)):
        raise refuse("several columns have the same meaning")
    unexplained = [c for c in found.get(None, []) if not (counts_rows(c) or _has_dimension(c))]
    if not counts and (unexplained or "running total" in found):
        raise refuse("no heading names the count of each cycle, but a column may hold it")
    for count in (found[key][0] for key in counts if len(columns.lines) > 2):
        if (np.diff(count.numbers) == 1).all():
            raise refuse(f"column {count} may count the cycles, or number the rows")
    return {key: found[key][0] for key in (*pair, *counts)}


def _has_dimension(column: Column) -> bool:
    return column.unit is not None and column.unit not in "-1%" and bool(measured(column.unit))


def chosen_parts(columns: Columns, chosen: list[Column]) -> dict[str, Column]:
    """The same for the user's columns: maxima, minima and counts, unless their names differ."""
    source, names = columns.source, [meaning(column) for column in chosen]
    if len(chosen) > 3 or len(set(chosen)) < len(chosen):
        raise source.error(f"{source.prefix}column takes a history, or maxima, minima and counts.")
    is_plain = names[0] in (None, "maxima") and names[1] in (None, "minima")
    parts = {"maxima": chosen[0], "minima": chosen[1]}
    if not is_plain:
        parts = named_parts(columns, chosen[:2]) or parts
    if len(chosen) == 3:
        parts["reversals" if names[2] == "reversals" else "counts"] = chosen[2]
    return parts
