"""The command line's words, for those who see a form."""

import re
from collections.abc import Mapping

from sifcat.problem import Option


def in_labels(text: str, options: Mapping[str, Option]) -> str:
    """The text with each flag replaced by the label of its field."""
    labels = {option.flag: f"“{option.label}”" for option in options.values()}
    return re.sub(r"(?<![\w-])--[A-Za-z][\w-]*", lambda flag: labels.get(flag[0], flag[0]), text)
