"""Stress files as people save them. What is ambiguous is refused, with its line and its cause."""

from sifcat.files._columns import Column, Columns
from sifcat.files._field import Field, read_field
from sifcat.files._profile import Profile, read_profile, read_stress
from sifcat.files._reader import read_columns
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
    "read_stress",
]
