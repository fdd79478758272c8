"""The warnings that analyses give where one of their assumptions fails."""

from sifcat_core.errors import SifcatWarning


class ContactWarning(SifcatWarning):
    """A result that lets the faces pass through each other, by enough to matter."""


class YieldWarning(SifcatWarning):
    """A result for a ligament that is too short for linear elasticity."""


class ExtrapolationWarning(SifcatWarning):
    """A result that rests on cycles outside a table of rates."""
