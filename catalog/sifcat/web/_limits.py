"""What one request may ask for. The command line takes more."""

MOST_BYTES = 10_000_000
"""Of all its files and pasted columns together."""
MOST_VALUES = 20_000
"""Of K: sizes × load cases × angles. Contact and an elliptical front count for more."""
SMALL_BYTES = 20_000
"""A larger request may ask for fewer values, in proportion, but always for one crack."""
_ONE_CRACK, _MAP_COST = 100, 20
MOST_LOADS = 20
MOST_FIELDS = 1_000
MOST_CHARACTERS = 2_000
"""In a field of one line."""

TOO_LARGE = (
    f"This is over the page's limit of {MOST_BYTES / 1e6:g} MB of files and pasted columns, or of "
    f"{MOST_FIELDS:,} fields. Export only the crack line, or use the command line."
)


def most_values(size: int, has_z: bool = False) -> int:
    """The limit on a request of this many bytes.

    Each value of K reads all the points of a file, and integrates one in z over the whole face.
    """
    cost = max(size / SMALL_BYTES, _MAP_COST if has_z else 1)
    return max(_ONE_CRACK, int(MOST_VALUES / cost))
