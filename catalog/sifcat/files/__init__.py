"""Files as people save them. What is ambiguous is refused, with its line and its cause.

Every reader takes the same steps, a folder for each: `_lines` decodes text and workbooks,
`_tables` finds the tables and their headers, `_columns` chooses rows and columns and converts
them, and `_profile`, `_field` or `_fatigue` puts the numbers in order.
"""

from sifcat.files._columns.column import Column
from sifcat.files._columns.columns import Columns
from sifcat.files._columns.read import read_columns
from sifcat.files._fatigue.rates import read_rates_file
from sifcat.files._fatigue.spectrum import read_spectrum_file
from sifcat.files._field import Field, read_field
from sifcat.files._plain import read_rates, read_spectrum, read_stress
from sifcat.files._profile.profile import Profile
from sifcat.files._profile.read import read_profile
from sifcat.files._reading import Reading
from sifcat.files._source import Upload
from sifcat.files._text import csv_text, printable

__all__ = [
    "Column",
    "Columns",
    "Field",
    "Profile",
    "Reading",
    "Upload",
    "csv_text",
    "printable",
    "read_columns",
    "read_field",
    "read_profile",
    "read_rates",
    "read_rates_file",
    "read_spectrum",
    "read_spectrum_file",
    "read_stress",
]
