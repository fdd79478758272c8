"""What `grow` returns."""

from collections.abc import Mapping
from typing import Any, Literal

import attrs

Reason = Literal["a_end", "fracture", "yield", "arrest", "range", "error"]

_EXPLANATIONS = {
    "a_end": "The crack reached the size that it was to stop at.",
    "fracture": "The greatest K reached the toughness, or the law's rate ran away.",
    "yield": "The ligament became too short for linear elasticity; it may fail by yielding.",
    "arrest": "The rate of growth fell to zero, so the crack never grows further.",
}


@attrs.frozen(eq=False, kw_only=True)
class Growth:
    """How a crack grew, and why it stopped. For many lives each field is an array of them."""

    cycles: Any
    """Until it stopped; infinite if it arrested, since it then lasts for ever."""
    a: Any
    """The final size. With two tips it is half the distance between them."""
    reason: Any
    """What it reached: one of `Reason`."""
    ends: tuple[Any, ...]
    """The final x of each end of the crack; for an ellipse, its least and greatest x, and c."""
    cycle_history: Any = attrs.field(repr=False)
    """With `a_history`, the curve a(N). For many lives the histories are None."""
    a_history: Any = attrs.field(repr=False)
    c: Any = None
    c_history: Any = attrs.field(default=None, repr=False)
    center: Any = attrs.field(default=None, repr=False)
    """The x of an ellipse's centre, which moves if the crack is embedded."""
    center_history: Any = attrs.field(default=None, repr=False)
    blocks: Any = None
    """The life in blocks of the spectrum, if there is one."""
    limit: Any = None
    """Which limit ended the range: "size", "depth", "width", "ligament" or "a / c"."""
    errors: Mapping[Any, str] = attrs.field(factory=dict, repr=False)
    """Of many lives, the index and the message of each that failed. Its numbers are NaN."""

    @property
    def explanation(self) -> str:
        """Why one life ended, as a sentence."""
        if not isinstance(self.reason, str):
            return "Each life has its own reason."
        if self.reason != "range":
            return _EXPLANATIONS[self.reason]
        what = "The crack" if self.limit in (None, "size") else f"The crack's {self.limit}"
        return (
            f"{what} reached the end of the valid range. It may last longer, or have failed "
            "sooner if no toughness or no yield stress was given."
        )
