"""The errors and warnings that sifcat raises, and the wording they share."""

from collections.abc import Iterable


class SifcatError(ValueError):
    """Input that sifcat refuses. The message says what was given and what is allowed."""


class OutOfRange(SifcatError):
    """A size or a shape outside the range that a solution covers."""


class NotCovered(OutOfRange):
    """A stress that is not known over the whole crack.

    Where it falls short along one `axis`, "x" or "z", `covered` and `needed` are the two ranges.
    """

    axis: str | None = None
    covered: tuple[float, float] | None = None
    needed: tuple[float, float] | None = None


class DataError(SifcatError):
    """A plugin's data file that is missing, damaged or of a newer format."""


class SifcatWarning(UserWarning):
    """Something the user must know about a result that was still returned."""


class AccuracyWarning(SifcatWarning):
    """A result that did not reach its tolerance."""


class PluginWarning(SifcatWarning):
    """A plugin, or a part of one, that was left out."""


def unknown(kind: str, given: object, allowed: Iterable[str]) -> SifcatError:
    """The error for a name that is not among the allowed ones, with the nearest match."""
    from difflib import get_close_matches

    names = list(allowed)
    nearest = get_close_matches(str(given).lower(), names, n=1, cutoff=0.5)
    hint = f" Did you mean {nearest[0]!r}?" if nearest else ""
    return SifcatError(f"unknown {kind} {given!r}.{hint} Allowed: {', '.join(names) or 'none'}.")
