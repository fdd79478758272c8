"""The calculation sheet: a result as one HTML file. See docs/page.md."""

from sifcat.sheet._presentation import Presentation, sheet, stylesheet, with_code

__all__ = ["Presentation", "sheet", "stylesheet", "with_code"]
